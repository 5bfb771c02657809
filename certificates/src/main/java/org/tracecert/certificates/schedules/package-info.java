/** PV programs, and the proofs of their schedules and deadlocks, as data. */
@NullMarked
package org.tracecert.certificates.schedules;

import org.jspecify.annotations.NullMarked;
