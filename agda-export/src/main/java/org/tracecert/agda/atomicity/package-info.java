/** Claims about atomicity, for Agda. */
@NullMarked
package org.tracecert.agda.atomicity;

import org.jspecify.annotations.NullMarked;
