package org.tracecert.certificates.reach.check;

import org.jspecify.annotations.Nullable;

/** A listed state of each thread. */
record StatePair(int first, int second) {
  static StatePair seenBy(int thread, int own, int other) {
    return thread == 0 ? new StatePair(own, other) : new StatePair(other, own);
  }

  int of(int thread) {
    return thread == 0 ? first : second;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof StatePair pair && first == pair.first && second == pair.second;
  }

  /** The default, 31 times one number plus the other, would collide all the time. */
  @Override
  public int hashCode() {
    return first * 0x9E3779B1 + second;
  }
}
