/** The questions about expressions, from inputs to answers. */
@NullMarked
package org.tracecert.questions.expressions;

import org.jspecify.annotations.NullMarked;
