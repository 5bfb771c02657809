/** What the engines for lock programs share: control-flow graphs. */
@NullMarked
package org.tracecert.engines.locks;

import org.jspecify.annotations.NullMarked;
