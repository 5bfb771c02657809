/** Certificates about the final states of While programs. */
@NullMarked
package org.tracecert.certificates.programs;

import org.jspecify.annotations.NullMarked;
