/** The questions about schedules, from inputs to answers. */
@NullMarked
package org.tracecert.questions.schedules;

import org.jspecify.annotations.NullMarked;
