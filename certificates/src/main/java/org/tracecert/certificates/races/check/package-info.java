/** The checker of races. */
@NullMarked
package org.tracecert.certificates.races.check;

import org.jspecify.annotations.NullMarked;
