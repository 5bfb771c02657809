/** Tests of the schedules of PV programs. */
@NullMarked
package org.tracecert.tests.schedules;

import org.jspecify.annotations.NullMarked;
