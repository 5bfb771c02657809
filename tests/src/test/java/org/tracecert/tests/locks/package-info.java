/** Tests of the reader and the control flow of lock programs. */
@NullMarked
package org.tracecert.tests.locks;

import org.jspecify.annotations.NullMarked;
