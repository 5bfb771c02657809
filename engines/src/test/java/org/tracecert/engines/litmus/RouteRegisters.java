package org.tracecert.engines.litmus;

import java.util.HashMap;
import java.util.Map;

/** A route's registers. All routes of a thread share its initial values. */
final class RouteRegisters {
  private static final RegisterContent UNSET = RegisterContent.opaque(0);

  private final Map<String, Long> initial;
  private final Map<String, RegisterContent> written = new HashMap<>();

  RouteRegisters(Map<String, Long> initial) {
    this.initial = initial;
  }

  RegisterContent get(String name) {
    RegisterContent datum = written.get(name);
    if (datum == null) {
      Long number = initial.get(name);
      return number == null ? UNSET : RegisterContent.literal(number);
    }
    return datum;
  }

  void put(String name, RegisterContent datum) {
    written.put(name, datum);
  }
}
