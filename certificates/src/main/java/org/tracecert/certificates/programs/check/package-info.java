/** The checker for the question "programs". */
@NullMarked
package org.tracecert.certificates.programs.check;

import org.jspecify.annotations.NullMarked;
