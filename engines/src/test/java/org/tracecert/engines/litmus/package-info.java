/**
 * Finds the final states of litmus tests by reordering, and builds the case split that proves them.
 */
@NullMarked
package org.tracecert.engines.litmus;

import org.jspecify.annotations.NullMarked;
