package org.tracecert.engines.equivalence;

import java.util.List;
import org.tracecert.kernel.traces.WordPair;

/** Two words over letters that are numbered from 0. Each letter is a lane. */
record NumberedWordPair(List<Integer> left, List<Integer> right, int lanes) implements WordPair {
  @Override
  public int leftSize() {
    return left.size();
  }

  @Override
  public int rightSize() {
    return right.size();
  }

  @Override
  public int laneOnLeft(int event) {
    return left.get(event);
  }

  @Override
  public int laneOnRight(int event) {
    return right.get(event);
  }

  @Override
  public boolean sameLetter(int onLeft, int onRight) {
    return left.get(onLeft).equals(right.get(onRight));
  }
}
