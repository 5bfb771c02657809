/** Checks the results of litmus tests against the axioms of their memory model. */
@NullMarked
package org.tracecert.certificates.litmus.check;

import org.jspecify.annotations.NullMarked;
