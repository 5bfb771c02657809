/** The checker for the question "expressions". */
@NullMarked
package org.tracecert.certificates.expressions.check;

import org.jspecify.annotations.NullMarked;
