/** The {@code live} command, and run trees as stories and pictures. */
@NullMarked
package org.tracecert.cli.live;

import org.jspecify.annotations.NullMarked;
