/** Finite fair runs, for Agda to replay. */
@NullMarked
package org.tracecert.agda.live;

import org.jspecify.annotations.NullMarked;
