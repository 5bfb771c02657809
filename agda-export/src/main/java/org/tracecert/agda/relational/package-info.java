/** States a litmus result or an audit, with its memory model, in the terms of Relational.agda. */
@NullMarked
package org.tracecert.agda.relational;

import org.jspecify.annotations.NullMarked;
