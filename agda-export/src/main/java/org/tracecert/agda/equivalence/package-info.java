/** Equivalence, normal forms and coherence as Agda claims. */
@NullMarked
package org.tracecert.agda.equivalence;

import org.jspecify.annotations.NullMarked;
