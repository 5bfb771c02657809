/** Generalised Mazurkiewicz traces and their normal forms (Maarand's thesis, chapter 4). */
@NullMarked
package org.tracecert.kernel.traces;

import org.jspecify.annotations.NullMarked;
