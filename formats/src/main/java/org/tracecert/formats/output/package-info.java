/** Writing files whole or not at all. */
@NullMarked
package org.tracecert.formats.output;

import org.jspecify.annotations.NullMarked;
