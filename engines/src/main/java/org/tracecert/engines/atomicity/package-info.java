/** Decides whether the blocks of a recorded execution can run undisturbed. */
@NullMarked
package org.tracecert.engines.atomicity;

import org.jspecify.annotations.NullMarked;
