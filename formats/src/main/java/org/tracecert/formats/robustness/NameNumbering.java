package org.tracecert.formats.robustness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers names in the order in which they first come. */
public final class NameNumbering {
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  public int number(String name) {
    return numbers.computeIfAbsent(name, unused -> numbers.size());
  }

  public List<String> all() {
    return List.copyOf(numbers.keySet());
  }
}
