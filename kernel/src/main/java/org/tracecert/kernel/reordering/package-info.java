/** The small-step reordering semantics, generic in instruction, state and memory model. */
@NullMarked
package org.tracecert.kernel.reordering;

import org.jspecify.annotations.NullMarked;
