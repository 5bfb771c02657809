package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers compared by content. Nobody changes them. */
final class Tuple {
  final int[] values;
  private final int hash;

  Tuple(int[] values) {
    this.values = values;
    int mixed = 1;
    for (int value : values) {
      mixed = HashCommon.mix(mixed + value);
    }
    this.hash = mixed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple tuple
        && hash == tuple.hash
        && Arrays.equals(values, tuple.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
