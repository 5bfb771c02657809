/** The questions about reach, from inputs to answers. */
@NullMarked
package org.tracecert.questions.reach;

import org.jspecify.annotations.NullMarked;
