/** Robustness against store buffers: programs, violations, closed sets and fences. */
@NullMarked
package org.tracecert.certificates.robustness;

import org.jspecify.annotations.NullMarked;
