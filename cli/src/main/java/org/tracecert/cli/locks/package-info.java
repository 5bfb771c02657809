/** What the commands on lock programs share. */
@NullMarked
package org.tracecert.cli.locks;

import org.jspecify.annotations.NullMarked;
