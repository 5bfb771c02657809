/** Strategies of the emptiness game for fair runs, put to an SMT solver. */
@NullMarked
package org.tracecert.smt.live;

import org.jspecify.annotations.NullMarked;
