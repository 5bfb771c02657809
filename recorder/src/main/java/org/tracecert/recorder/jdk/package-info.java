/** The orders that the JDK's classes promise, and the places in them where each is observed. */
@NullMarked
package org.tracecert.recorder.jdk;

import org.jspecify.annotations.NullMarked;
