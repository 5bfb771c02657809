/** Equivalence, normal forms and coherence, for words and recorded executions. */
@NullMarked
package org.tracecert.engines.equivalence;

import org.jspecify.annotations.NullMarked;
