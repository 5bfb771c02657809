/** Claims about races, for Agda. */
@NullMarked
package org.tracecert.agda.races;

import org.jspecify.annotations.NullMarked;
