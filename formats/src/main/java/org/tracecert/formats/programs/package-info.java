/** Reads While programs, and writes their instructions back as text. */
@NullMarked
package org.tracecert.formats.programs;

import org.jspecify.annotations.NullMarked;
