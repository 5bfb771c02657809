package org.tracecert.certificates.schedules;

/**
 * A deterministic automaton that starts in state 0 and accepts in every state.
 *
 * @param transitions as (source, direction, matrix, target)
 */
public record Automaton(int states, int[][] transitions) {}
