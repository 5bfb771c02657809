/** The reader of PV programs. */
@NullMarked
package org.tracecert.formats.pv;

import org.jspecify.annotations.NullMarked;
