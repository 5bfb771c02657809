/** Parity games, solved on the fly, and the ranks that prove a strategy winning. */
@NullMarked
package org.tracecert.engines.live.parity;

import org.jspecify.annotations.NullMarked;
