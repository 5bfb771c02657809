/** Asks a solver for an execution that a memory model allows, and that the verdict lacks. */
@NullMarked
package org.tracecert.smt.relational;

import org.jspecify.annotations.NullMarked;
