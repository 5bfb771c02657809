package org.tracecert.engines.litmus;

import java.util.HashMap;
import java.util.Map;

/** A route's registers. All routes of a thread share its initial values. */
final class Registers {
  private static final Datum UNSET = Datum.opaque(0);

  private final Map<String, Long> initial;
  private final Map<String, Datum> written = new HashMap<>();

  Registers(Map<String, Long> initial) {
    this.initial = initial;
  }

  Datum get(String name) {
    Datum datum = written.get(name);
    if (datum == null) {
      Long number = initial.get(name);
      return number == null ? UNSET : Datum.literal(number);
    }
    return datum;
  }

  void put(String name, Datum datum) {
    written.put(name, datum);
  }
}
