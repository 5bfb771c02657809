/** Claims about races, for a solver. */
@NullMarked
package org.tracecert.smt.races;

import org.jspecify.annotations.NullMarked;
