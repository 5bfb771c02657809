/** Tests of fair runs of lock-sharing systems. */
@NullMarked
package org.tracecert.tests.live;

import org.jspecify.annotations.NullMarked;
