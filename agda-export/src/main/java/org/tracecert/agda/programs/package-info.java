/** Exports the runs of a While program to Agda. */
@NullMarked
package org.tracecert.agda.programs;

import org.jspecify.annotations.NullMarked;
