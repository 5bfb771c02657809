package org.tracecert.kernel.expressions;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembered results of a function of two numbers. */
final class Memo<V> {
  private final Map<Long, V> results = new HashMap<>();

  @Nullable V get(int first, int second) {
    return results.get(key(first, second));
  }

  V put(int first, int second, V result) {
    results.put(key(first, second), result);
    return result;
  }

  /** Multiplying by an odd number keeps keys apart, and spreads their hashes. */
  private static long key(int first, int second) {
    return ((long) first << 32 | second) * 0x9e3779b97f4a7c15L;
  }
}
