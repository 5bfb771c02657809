/** Encodes the final states of a While program: runs, and an inductive invariant. */
@NullMarked
package org.tracecert.smt.programs;

import org.jspecify.annotations.NullMarked;
