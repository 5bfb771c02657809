/** Certificates about expressions up to reordering: membership, derivatives and automata. */
@NullMarked
package org.tracecert.certificates.expressions;

import org.jspecify.annotations.NullMarked;
