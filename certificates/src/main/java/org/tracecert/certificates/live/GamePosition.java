package org.tracecert.certificates.live;

import java.util.List;

/**
 * A position of the emptiness game.
 *
 * @param point the number of a statement of the routine, in preorder; one past the last is its end
 * @param ranks a number for each priority that is bad for the winner, least priority first; it may
 *     not grow along a move of at most that priority, and falls along a move of just that priority
 */
public record GamePosition(int routine, int point, int state, Goal goal, List<Integer> ranks) {}
