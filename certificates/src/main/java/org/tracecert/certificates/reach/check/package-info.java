/** The checker of pairwise reachability. */
@NullMarked
package org.tracecert.certificates.reach.check;

import org.jspecify.annotations.NullMarked;
