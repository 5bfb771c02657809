/** Reads the reports of race detectors. */
@NullMarked
package org.tracecert.formats.races;

import org.jspecify.annotations.NullMarked;
