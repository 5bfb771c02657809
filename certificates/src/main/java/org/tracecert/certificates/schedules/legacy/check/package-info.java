/** The rules for certificates that list a run of each class. Only earlier releases write those. */
@NullMarked
package org.tracecert.certificates.schedules.legacy.check;

import org.jspecify.annotations.NullMarked;
