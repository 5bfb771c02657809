/** The checker of litmus results under any memory model. It names no architecture. */
@NullMarked
package org.tracecert.certificates.relational.check;

import org.jspecify.annotations.NullMarked;
