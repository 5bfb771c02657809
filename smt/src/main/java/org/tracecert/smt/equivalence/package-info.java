/** Equivalence, normal forms and coherence as SMT-LIB scripts. */
@NullMarked
package org.tracecert.smt.equivalence;

import org.jspecify.annotations.NullMarked;
