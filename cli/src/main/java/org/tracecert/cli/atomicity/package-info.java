/** The command and the pictures for atomicity. */
@NullMarked
package org.tracecert.cli.atomicity;

import org.jspecify.annotations.NullMarked;
