/** Claims about robustness and fences, for Agda to prove. */
@NullMarked
package org.tracecert.agda.robustness;

import org.jspecify.annotations.NullMarked;
