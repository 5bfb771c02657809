/** The syntax of lock programs, as plain data. */
@NullMarked
package org.tracecert.certificates.locks;

import org.jspecify.annotations.NullMarked;
