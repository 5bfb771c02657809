/** The command {@code reach}, and how its certificates are shown. */
@NullMarked
package org.tracecert.cli.reach;

import org.jspecify.annotations.NullMarked;
