/** Finds the races of a recorded execution. */
@NullMarked
package org.tracecert.engines.races;

import org.jspecify.annotations.NullMarked;
