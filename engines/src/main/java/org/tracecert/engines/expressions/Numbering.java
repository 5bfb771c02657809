package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the states of a search in the order in which they are found. */
final class Numbering<T> {
  private final List<T> states = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();
  private final Runnable onNew;

  Numbering(Runnable onNew) {
    this.onNew = onNew;
  }

  int number(T state) {
    Integer known = numbers.get(state);
    if (known != null) {
      return known;
    }
    onNew.run();
    numbers.put(state, states.size());
    states.add(state);
    return states.size() - 1;
  }

  T get(int number) {
    return states.get(number);
  }

  int size() {
    return states.size();
  }

  List<T> all() {
    return states;
  }
}
