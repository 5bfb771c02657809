/** The checkers for membership, derivatives and automata. */
@NullMarked
package org.tracecert.certificates.expressions.check;

import org.jspecify.annotations.NullMarked;
