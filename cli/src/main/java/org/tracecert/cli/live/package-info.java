/** The commands and printing for the question "live". */
@NullMarked
package org.tracecert.cli.live;

import org.jspecify.annotations.NullMarked;
