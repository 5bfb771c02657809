/** The schedules and deadlocks of PV programs, by trace spaces. */
@NullMarked
package org.tracecert.engines.schedules;

import org.jspecify.annotations.NullMarked;
