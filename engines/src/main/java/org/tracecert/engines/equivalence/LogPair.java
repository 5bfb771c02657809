package org.tracecert.engines.equivalence;

import org.tracecert.certificates.equivalence.Log;
import org.tracecert.kernel.traces.WordPair;

/** Two recorded executions as the kernel compares them, in the lanes of {@link LogGraph}. */
record LogPair(Log left, Log right, Log.SameLetter same) implements WordPair {
  LogPair(Log left, Log right) {
    this(left, right, left.sameLetter(right));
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
    return LogGraph.lane(same.name(right.thread(event)), right.op(event));
  }

  @Override
  public boolean sameLetter(int onLeft, int onRight) {
    return same.test(onLeft, onRight);
  }
}
