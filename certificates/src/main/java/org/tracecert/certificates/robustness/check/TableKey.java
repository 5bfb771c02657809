package org.tracecert.certificates.robustness.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.Shared;

/** An entry of a table, compared by content. Order keeps hashing quick under forged collisions. */
record TableKey(int one, int two, int[] first, int[] second) implements Comparable<TableKey> {
  private static final int MIX = 0x9E3779B1;

  static TableKey of(Local local) {
    return new TableKey(local.state(), local.reached() ? 1 : 0, local.registers(), local.buffer());
  }

  static TableKey of(Shared shared) {
    return new TableKey(shared.watched(), shared.holder(), shared.memory(), shared.marks());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableKey key && compareTo(key) == 0;
  }

  @Override
  public int hashCode() {
    return ((one * MIX + two) * MIX + Arrays.hashCode(first)) * MIX + Arrays.hashCode(second);
  }

  @Override
  public int compareTo(TableKey other) {
    int order =
        one != other.one ? Integer.compare(one, other.one) : Integer.compare(two, other.two);
    order = order != 0 ? order : Arrays.compare(first, other.first);
    return order != 0 ? order : Arrays.compare(second, other.second);
  }
}
