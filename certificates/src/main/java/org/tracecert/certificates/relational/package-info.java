/** Litmus tests as events, memory models as terms, and the proofs of final states, as data. */
@NullMarked
package org.tracecert.certificates.relational;

import org.jspecify.annotations.NullMarked;
