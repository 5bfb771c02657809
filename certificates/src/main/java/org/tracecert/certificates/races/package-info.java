/** Certificates about the races of a recorded execution. Events are counted from 0 in them. */
@NullMarked
package org.tracecert.certificates.races;

import org.jspecify.annotations.NullMarked;
