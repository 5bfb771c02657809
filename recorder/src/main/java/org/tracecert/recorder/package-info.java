/** The agent that records a Java program, and the ways to start it. */
@NullMarked
package org.tracecert.recorder;

import org.jspecify.annotations.NullMarked;
