/** Claims as Lean folders, and Lean to check them. */
@NullMarked
package org.tracecert.lean;

import org.jspecify.annotations.NullMarked;
