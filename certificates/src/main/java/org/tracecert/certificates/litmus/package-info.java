/** Litmus tests, their final states and the proofs of those, as data. */
@NullMarked
package org.tracecert.certificates.litmus;

import org.jspecify.annotations.NullMarked;
