/** The text of a log. */
@NullMarked
package org.tracecert.recorder.log;

import org.jspecify.annotations.NullMarked;
