/** The questions about live, from inputs to answers. */
@NullMarked
package org.tracecert.questions.live;

import org.jspecify.annotations.NullMarked;
