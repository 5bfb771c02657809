/** The question whether the blocks of a recorded execution are atomic. */
@NullMarked
package org.tracecert.questions.atomicity;

import org.jspecify.annotations.NullMarked;
