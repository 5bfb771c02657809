/** Certificates about the blocks of a recorded execution. Events are counted from 0 in them. */
@NullMarked
package org.tracecert.certificates.atomicity;

import org.jspecify.annotations.NullMarked;
