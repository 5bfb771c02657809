/** Certificates of pairwise reachability in lock programs. */
@NullMarked
package org.tracecert.certificates.reach;

import org.jspecify.annotations.NullMarked;
