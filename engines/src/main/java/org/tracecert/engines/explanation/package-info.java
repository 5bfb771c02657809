/** Explains why a memory model allows or forbids an outcome of a litmus test. */
@NullMarked
package org.tracecert.engines.explanation;

import org.jspecify.annotations.NullMarked;
