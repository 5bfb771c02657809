package org.tracecert.engines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values in the order in which they first appear. */
public final class Numbering<T> {
  private final List<T> values = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();
  private final Runnable onNew;

  public Numbering() {
    this(() -> {});
  }

  /** {@code onNew} runs for each new value, and may throw to end a search. */
  public Numbering(Runnable onNew) {
    this.onNew = onNew;
  }

  /** The number of a value, which is the next one if the value is new. */
  public int of(T value) {
    Integer known = numbers.putIfAbsent(value, values.size());
    if (known != null) {
      return known;
    }
    values.add(value);
    onNew.run();
    return values.size() - 1;
  }

  public T get(int number) {
    return values.get(number);
  }

  public int size() {
    return values.size();
  }

  /** The values so far. The list grows with the numbering. */
  public List<T> values() {
    return Collections.unmodifiableList(values);
  }
}
