/** Pairwise reachability as questions about bit vectors. */
@NullMarked
package org.tracecert.smt.reach;

import org.jspecify.annotations.NullMarked;
