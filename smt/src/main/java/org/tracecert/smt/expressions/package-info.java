/**
 * Membership, derivatives and automata as SMT-LIB, with sets of derivatives as inductive
 * invariants.
 */
@NullMarked
package org.tracecert.smt.expressions;

import org.jspecify.annotations.NullMarked;
