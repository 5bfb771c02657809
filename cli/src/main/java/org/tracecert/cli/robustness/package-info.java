/** The commands and printing for the question "robustness". */
@NullMarked
package org.tracecert.cli.robustness;

import org.jspecify.annotations.NullMarked;
