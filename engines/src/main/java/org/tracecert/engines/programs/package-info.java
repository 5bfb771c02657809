/** Finds the final states of a While program, on the kernel's reordering semantics. */
@NullMarked
package org.tracecert.engines.programs;

import org.jspecify.annotations.NullMarked;
