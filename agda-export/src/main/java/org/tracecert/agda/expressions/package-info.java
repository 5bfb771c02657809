/** Membership, derivatives and automata as Agda claims. */
@NullMarked
package org.tracecert.agda.expressions;

import org.jspecify.annotations.NullMarked;
