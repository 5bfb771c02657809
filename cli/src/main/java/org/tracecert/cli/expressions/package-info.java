/** The commands and printing for the question "expressions". */
@NullMarked
package org.tracecert.cli.expressions;

import org.jspecify.annotations.NullMarked;
