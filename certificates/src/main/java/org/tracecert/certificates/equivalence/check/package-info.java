/** The checker for the question "equivalence". */
@NullMarked
package org.tracecert.certificates.equivalence.check;

import org.jspecify.annotations.NullMarked;
