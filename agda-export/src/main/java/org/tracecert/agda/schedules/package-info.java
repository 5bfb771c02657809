/** The representatives of a PV program's schedules, for Agda to replay. */
@NullMarked
package org.tracecert.agda.schedules;

import org.jspecify.annotations.NullMarked;
