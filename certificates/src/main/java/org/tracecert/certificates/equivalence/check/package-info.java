/** The checker for equivalence, normal forms and coherence. */
@NullMarked
package org.tracecert.certificates.equivalence.check;

import org.jspecify.annotations.NullMarked;
