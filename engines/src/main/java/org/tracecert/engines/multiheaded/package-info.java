/** Multi-headed automata: their words, intersection with a finite automaton, and emptiness. */
@NullMarked
package org.tracecert.engines.multiheaded;

import org.jspecify.annotations.NullMarked;
