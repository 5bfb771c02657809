/** The commands and printing for the question "programs". */
@NullMarked
package org.tracecert.cli.programs;

import org.jspecify.annotations.NullMarked;
