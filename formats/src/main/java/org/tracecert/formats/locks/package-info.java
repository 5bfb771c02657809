/** The reader of lock programs. */
@NullMarked
package org.tracecert.formats.locks;

import org.jspecify.annotations.NullMarked;
