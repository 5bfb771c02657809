/** Membership, derivatives and automata for expressions up to reordering. */
@NullMarked
package org.tracecert.engines.expressions;

import org.jspecify.annotations.NullMarked;
