/** The checker for the schedules and deadlocks of PV programs. */
@NullMarked
package org.tracecert.certificates.schedules.check;

import org.jspecify.annotations.NullMarked;
