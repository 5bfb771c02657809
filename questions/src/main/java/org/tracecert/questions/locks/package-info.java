/** What both questions about lock programs share. */
@NullMarked
package org.tracecert.questions.locks;

import org.jspecify.annotations.NullMarked;
