package org.tracecert.engines.robustness;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers compared by content. Nobody changes them. */
final class PackedTuple {
  final int[] values;
  private final int hash;

  PackedTuple(int[] values) {
    this.values = values;
    long mixed = 1;
    for (int value : values) {
      mixed = (mixed + value) * 0x9E3779B97F4A7C15L;
    }
    this.hash = Long.hashCode(mixed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PackedTuple tuple
        && hash == tuple.hash
        && Arrays.equals(values, tuple.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
