/** Finds strongly fair runs of lock-sharing systems, as emptiness of a parity tree automaton. */
@NullMarked
package org.tracecert.engines.live;

import org.jspecify.annotations.NullMarked;
