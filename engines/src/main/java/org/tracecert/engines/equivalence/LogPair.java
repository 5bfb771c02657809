package org.tracecert.engines.equivalence;

import java.util.Arrays;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.kernel.traces.WordPair;

/** Two recorded executions as the kernel compares them, in the lanes of {@link LogGraph}. */
final class LogPair implements WordPair {
  private static final int NOT_LOOKED_UP = -2;

  private final Log left;
  private final Log right;
  private final Log.SameLetter same;

  /** For each thread of the right, the number of its name on the left, or -1. */
  private final int[] threadOnLeft;

  LogPair(Log left, Log right) {
    this.left = left;
    this.right = right;
    same = left.sameLetter(right);
    threadOnLeft = new int[right.names().size()];
    Arrays.fill(threadOnLeft, NOT_LOOKED_UP);
  }

  @Override
  public int leftSize() {
    return left.size();
  }

  @Override
  public int rightSize() {
    return right.size();
  }

  @Override
  public int lanes() {
    return LogGraph.lanes(left);
  }

  @Override
  public int laneOnLeft(int event) {
    return LogGraph.lane(left.thread(event), left.op(event));
  }

  @Override
  public int laneOnRight(int event) {
    int thread = right.thread(event);
    if (threadOnLeft[thread] == NOT_LOOKED_UP) {
      threadOnLeft[thread] = left.names().find(right.names(), thread);
    }
    return LogGraph.lane(threadOnLeft[thread], right.op(event));
  }

  @Override
  public boolean sameLetter(int onLeft, int onRight) {
    return same.test(onLeft, onRight);
  }
}
