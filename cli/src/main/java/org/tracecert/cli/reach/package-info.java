/** The commands and printing for the question "reach". */
@NullMarked
package org.tracecert.cli.reach;

import org.jspecify.annotations.NullMarked;
