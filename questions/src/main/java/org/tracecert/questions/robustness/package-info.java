/** The questions about robustness, from inputs to answers. */
@NullMarked
package org.tracecert.questions.robustness;

import org.jspecify.annotations.NullMarked;
