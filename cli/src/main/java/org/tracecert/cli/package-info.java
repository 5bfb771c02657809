/** The command line: dispatch, and what all commands share. No algorithms. */
@NullMarked
package org.tracecert.cli;

import org.jspecify.annotations.NullMarked;
