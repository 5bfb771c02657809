/** What the encodings of both questions about lock programs share. */
@NullMarked
package org.tracecert.smt.locks;

import org.jspecify.annotations.NullMarked;
