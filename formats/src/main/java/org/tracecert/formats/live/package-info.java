/** Objectives for fair runs: the built-in ones by name, and parity tree automata from files. */
@NullMarked
package org.tracecert.formats.live;

import org.jspecify.annotations.NullMarked;
