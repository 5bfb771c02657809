/** Relations, recorded executions, and certificates of equivalence, normal forms and coherence. */
@NullMarked
package org.tracecert.certificates.equivalence;

import org.jspecify.annotations.NullMarked;
