/** The commands and printing for the question "litmus". */
@NullMarked
package org.tracecert.cli.litmus;

import org.jspecify.annotations.NullMarked;
