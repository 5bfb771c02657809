/** The checker for the question "robustness". */
@NullMarked
package org.tracecert.certificates.robustness.check;

import org.jspecify.annotations.NullMarked;
