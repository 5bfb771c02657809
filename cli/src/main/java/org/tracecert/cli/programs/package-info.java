/** The {@code run} command, and the words and picture for its certificates. */
@NullMarked
package org.tracecert.cli.programs;

import org.jspecify.annotations.NullMarked;
