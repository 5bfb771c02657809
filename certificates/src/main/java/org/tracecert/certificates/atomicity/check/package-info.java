/** The checker of atomicity. */
@NullMarked
package org.tracecert.certificates.atomicity.check;

import org.jspecify.annotations.NullMarked;
