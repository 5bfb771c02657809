/** Writing JSON. The stand-alone checker leaves this package out. */
@NullMarked
package org.tracecert.certificates.writing;

import org.jspecify.annotations.NullMarked;
