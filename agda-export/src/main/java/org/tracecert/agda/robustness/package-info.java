/** Violations of robustness, for Agda to replay. */
@NullMarked
package org.tracecert.agda.robustness;

import org.jspecify.annotations.NullMarked;
