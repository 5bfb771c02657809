/** Asks a solver for an execution of a litmus test that satisfies the axioms and ends elsewhere. */
@NullMarked
package org.tracecert.smt.litmus;

import org.jspecify.annotations.NullMarked;
