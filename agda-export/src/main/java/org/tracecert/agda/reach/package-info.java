/** Interleavings of lock programs as Agda claims. */
@NullMarked
package org.tracecert.agda.reach;

import org.jspecify.annotations.NullMarked;
