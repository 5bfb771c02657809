/** The questions about programs, from inputs to answers. */
@NullMarked
package org.tracecert.questions.programs;

import org.jspecify.annotations.NullMarked;
