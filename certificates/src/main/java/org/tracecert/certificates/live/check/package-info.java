/** The checker for the question "live". */
@NullMarked
package org.tracecert.certificates.live.check;

import org.jspecify.annotations.NullMarked;
