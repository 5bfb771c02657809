/** What the judges beside the checker, Z3 and Agda, are asked and what they answer. */
@NullMarked
package org.tracecert.certificates.judges;

import org.jspecify.annotations.NullMarked;
