/** The commands member, derive and automaton, and how their certificates are shown. */
@NullMarked
package org.tracecert.cli.expressions;

import org.jspecify.annotations.NullMarked;
