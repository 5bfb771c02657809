/** The search for the final states of a litmus test under any memory model, and its proof. */
@NullMarked
package org.tracecert.engines.relational;

import org.jspecify.annotations.NullMarked;
