/** Writing files whole or not at all. */
@NullMarked
package org.tracecert.certificates.io;

import org.jspecify.annotations.NullMarked;
