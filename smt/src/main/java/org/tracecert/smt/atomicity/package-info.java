/** Claims about atomicity, for a solver. */
@NullMarked
package org.tracecert.smt.atomicity;

import org.jspecify.annotations.NullMarked;
