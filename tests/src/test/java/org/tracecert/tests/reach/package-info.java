/** Tests of pairwise reachability. */
@NullMarked
package org.tracecert.tests.reach;

import org.jspecify.annotations.NullMarked;
