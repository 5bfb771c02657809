package org.tracecert.certificates.live;

/**
 * A state of the tree automaton.
 *
 * @param objective the state of the objective's automaton
 * @param best the greatest priority of the objective since the last tick
 */
public record State(int objective, int best, Colours colours) {}
