package org.tracecert.engines.litmus;

import org.tracecert.certificates.litmus.LitmusProblem.Location;

/** Refuses routes that can be run but that the models do not cover. */
final class ModelCoverage {
  private ModelCoverage() {}

  static void require(NumberedAccesses events) {

    for (int t = 0; t < events.routes.length; t++) {
      if (events.routes[t].stray() >= 0) {
        throw new UnsupportedExecution(
            t, events.routes[t].stray(), "this address can be that of no location");
      }
    }
    for (int e = 0; e < events.size(); e++) {
      for (int earlier = 0; earlier < e; earlier++) {
        requireOneSize(events, earlier, e);
      }
    }
  }

  private static void requireOneSize(NumberedAccesses events, int earlier, int e) {
    Access a = events.access[earlier];
    Access b = events.access[e];
    Location first = events.problem.locations().get(a.location());
    Location second = events.problem.locations().get(b.location());
    long distance = second.address() - first.address();
    boolean overlap = distance < a.bits() / Byte.SIZE && -distance < b.bits() / Byte.SIZE;
    if (distance == 0 ? a.bits() != b.bits() : overlap) {
      String how =
          distance == 0
              ? first.name() + " is accessed with 32 and with 64 bits"
              : "accesses to " + first.name() + " and " + second.name() + " overlap";
      throw new UnsupportedExecution(
          events.thread[e], b.instruction(), "mixed sizes are not supported: " + how);
    }
  }
}
