/** The commands {@code litmus} and {@code audit}, and the explanation of their certificates. */
@NullMarked
package org.tracecert.cli.litmus;

import org.jspecify.annotations.NullMarked;
