/** The checker for the question "reach". */
@NullMarked
package org.tracecert.certificates.reach.check;

import org.jspecify.annotations.NullMarked;
