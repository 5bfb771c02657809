package org.tracecert.certificates.live;

/**
 * One action of an interleaving, as a judge replays it.
 *
 * @param process who acts; processes are numbered from 0 in the order in which they start
 * @param move the action's place among the moves of the process's point
 * @param state the state of the objective's automaton afterwards
 * @param childState that of the new process, for a spawn
 */
public record Turn(int process, int move, int state, int childState) {}
