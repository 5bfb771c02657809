/** The robust command, and how its certificates are shown. */
@NullMarked
package org.tracecert.cli.robustness;

import org.jspecify.annotations.NullMarked;
