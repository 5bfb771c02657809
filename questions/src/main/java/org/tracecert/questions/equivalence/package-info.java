/** Equivalence, normal forms and coherence, from inputs to answers. */
@NullMarked
package org.tracecert.questions.equivalence;

import org.jspecify.annotations.NullMarked;
