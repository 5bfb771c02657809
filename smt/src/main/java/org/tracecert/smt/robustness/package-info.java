/** Closed sets as inductive invariants, violations, and lower bounds on fences, for a solver. */
@NullMarked
package org.tracecert.smt.robustness;

import org.jspecify.annotations.NullMarked;
