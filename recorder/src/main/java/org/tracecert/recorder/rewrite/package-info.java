/** Adds calls of the recorder to class files. */
@NullMarked
package org.tracecert.recorder.rewrite;

import org.jspecify.annotations.NullMarked;
