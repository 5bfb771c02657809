/**
 * Turns the threads of a litmus test into guarded events. An instruction reader says what each
 * instruction does on a {@link org.tracecert.formats.lowering.ThreadRun}, and this package unrolls
 * the loops, splits mixed sizes and follows the dependencies, for every architecture alike.
 */
@NullMarked
package org.tracecert.formats.lowering;

import org.jspecify.annotations.NullMarked;
