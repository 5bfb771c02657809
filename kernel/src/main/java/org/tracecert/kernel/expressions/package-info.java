/** Scatterings, and the reordering derivatives of expressions (chapter 3 of Maarand's thesis). */
@NullMarked
package org.tracecert.kernel.expressions;

import org.jspecify.annotations.NullMarked;
