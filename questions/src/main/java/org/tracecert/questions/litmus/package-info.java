/** The questions about litmus, from inputs to answers. */
@NullMarked
package org.tracecert.questions.litmus;

import org.jspecify.annotations.NullMarked;
