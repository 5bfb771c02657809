/** The classes of a PV program's schedules, as a question for a solver. */
@NullMarked
package org.tracecert.smt.schedules;

import org.jspecify.annotations.NullMarked;
