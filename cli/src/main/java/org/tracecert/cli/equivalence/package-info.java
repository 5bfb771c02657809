/** The commands and printing for the question "equivalence". */
@NullMarked
package org.tracecert.cli.equivalence;

import org.jspecify.annotations.NullMarked;
