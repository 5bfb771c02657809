/** Writing files whole or not at all, and reading gzip. */
@NullMarked
package org.tracecert.certificates.io;

import org.jspecify.annotations.NullMarked;
