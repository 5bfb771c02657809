/** Pairwise reachability of recursive threads under contextual locking. */
@NullMarked
package org.tracecert.engines.reach;

import org.jspecify.annotations.NullMarked;
