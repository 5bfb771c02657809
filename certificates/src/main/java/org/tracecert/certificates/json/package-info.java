/** The JSON form of certificates: strict to read, and the same bytes on every write. */
@NullMarked
package org.tracecert.certificates.json;

import org.jspecify.annotations.NullMarked;
