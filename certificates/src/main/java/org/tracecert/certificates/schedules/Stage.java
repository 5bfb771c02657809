package org.tracecert.certificates.schedules;

/**
 * A stretch of the threads that shares no contended resource with the rest. A step is a P action
 * with the V actions that directly follow it, and has the number of that P.
 *
 * @param split a binary tree in preorder. Two steps {@code s, t} that take one mutex make a node,
 *     with the cases "s releases before t" and "t releases before s". The number {@code -1 - k}
 *     makes a leaf with k classes.
 * @param representatives an order of the steps for each class, leaf after leaf
 */
public record Stage(int[] steps, int[] split, int[][] representatives) {}
