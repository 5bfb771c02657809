/** The checker for the final states of While programs. */
@NullMarked
package org.tracecert.certificates.programs.check;

import org.jspecify.annotations.NullMarked;
