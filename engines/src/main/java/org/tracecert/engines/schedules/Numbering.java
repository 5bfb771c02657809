package org.tracecert.engines.schedules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Numbers values in the order in which they are first met. */
final class Numbering<T> {
  final List<T> values = new ArrayList<>();
  private final Map<T, Integer> numbers;

  /** The map, which must be empty, says when two values are the same. */
  Numbering(Map<T, Integer> numbers) {
    this.numbers = numbers;
  }

  int of(T value) {
    return numbers.computeIfAbsent(
        value,
        added -> {
          values.add(added);
          return values.size() - 1;
        });
  }
}
