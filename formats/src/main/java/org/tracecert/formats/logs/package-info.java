/** Recorded executions in STD and RapidBin, the formats of the RAPID race detectors. */
@NullMarked
package org.tracecert.formats.logs;

import org.jspecify.annotations.NullMarked;
