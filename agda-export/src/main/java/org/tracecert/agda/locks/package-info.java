/** Lock programs as Agda terms. */
@NullMarked
package org.tracecert.agda.locks;

import org.jspecify.annotations.NullMarked;
