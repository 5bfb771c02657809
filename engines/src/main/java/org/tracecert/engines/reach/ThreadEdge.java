package org.tracecert.engines.reach;

/**
 * A step between two states of one thread.
 *
 * @param move its place among the moves of the point that it leaves
 * @param operand the lock that it takes or frees, or the context that it calls
 */
record ThreadEdge(ThreadEdge.Kind kind, int from, int move, int to, int operand) {
  enum Kind {
    SILENT,
    ACQUIRE,
    RELEASE,
    /** A call that never returns: it leads to the callee's entry. */
    ENTER,
    /** A call and all up to its return: it leads to the caller's next point. */
    CALL
  }
}
