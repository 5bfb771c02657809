package org.tracecert.certificates.equivalence;

/**
 * A rewrite sequence, as at most one move per event. The result is built from the left. Move {@code
 * m} fills position {@code to[m]} with the event that stood at {@code events[m]} in the original
 * word, by swapping it leftwards past every earlier event that is not yet placed. A position
 * without a move takes the first event that is not yet placed. Positions count from 0.
 */
public record Moves(int[] events, int[] to) {}
