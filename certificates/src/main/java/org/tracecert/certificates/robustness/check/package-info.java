/** Replays violations, and verifies closed sets and lower bounds on fences. */
@NullMarked
package org.tracecert.certificates.robustness.check;

import org.jspecify.annotations.NullMarked;
