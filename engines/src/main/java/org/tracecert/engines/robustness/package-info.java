/** Decides robustness against TSO and PSO, and finds a smallest set of fences. */
@NullMarked
package org.tracecert.engines.robustness;

import org.jspecify.annotations.NullMarked;
