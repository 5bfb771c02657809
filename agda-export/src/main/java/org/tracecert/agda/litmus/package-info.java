/** Has Agda replay an execution for each state that a litmus result calls allowed. */
@NullMarked
package org.tracecert.agda.litmus;

import org.jspecify.annotations.NullMarked;
