/** SMT-LIB scripts, and Z3 to answer them. Each question has its encoding in a package below. */
@NullMarked
package org.tracecert.smt;

import org.jspecify.annotations.NullMarked;
