/** The checker for the question "litmus". */
@NullMarked
package org.tracecert.certificates.litmus.check;

import org.jspecify.annotations.NullMarked;
