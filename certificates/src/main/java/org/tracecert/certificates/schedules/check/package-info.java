/** The checker for the question "schedules". */
@NullMarked
package org.tracecert.certificates.schedules.check;

import org.jspecify.annotations.NullMarked;
