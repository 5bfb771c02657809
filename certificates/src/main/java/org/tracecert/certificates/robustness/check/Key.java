package org.tracecert.certificates.robustness.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.Shared;

/** Numbers compared by content. Being ordered keeps hash tables quick under forged collisions. */
final class Key implements Comparable<Key> {
  private final int[] numbers;

  /** Within one table all first arrays are equally long, so joining them loses nothing. */
  private Key(int one, int two, int[] first, int[] second) {
    numbers = new int[2 + first.length + second.length];
    numbers[0] = one;
    numbers[1] = two;
    System.arraycopy(first, 0, numbers, 2, first.length);
    System.arraycopy(second, 0, numbers, 2 + first.length, second.length);
  }

  static Key of(Local local) {
    return new Key(local.state(), local.reached() ? 1 : 0, local.registers(), local.buffer());
  }

  static Key of(Shared shared) {
    return new Key(shared.watched(), shared.holder(), shared.memory(), shared.marks());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && Arrays.equals(numbers, key.numbers);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int number : numbers) {
      hash = (hash + number) * 0x9E3779B1;
    }
    return hash;
  }

  @Override
  public int compareTo(Key other) {
    return Arrays.compare(numbers, other.numbers);
  }
}
