package org.tracecert.engines.litmus;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.Place;

/** Reads the final state off an execution. */
final class FinalStates {

  private final NumberedAccesses events;
  private final int[] filterLocations;
  private final int[] conditionLocations;

  FinalStates(NumberedAccesses events) {
    this.events = events;
    this.filterLocations = locations(events.problem.filter());
    this.conditionLocations = locations(events.problem.condition());
  }

  private int[] locations(Condition condition) {
    int[] indexes = new int[condition.places().size()];
    List<Location> locations = events.problem.locations();
    for (int i = 0; i < indexes.length; i++) {
      Place place = condition.places().get(i);
      while (place.thread() == Place.MEMORY
          && !locations.get(indexes[i]).name().equals(place.name())) {
        indexes[i]++;
      }
    }
    return indexes;
  }

  /**
   * The state, or null if the filter rejects it.
   *
   * @param order events, among them all writes in coherence order
   * @param values the value of each read
   */
  long @Nullable [] of(int[] order, long[] values) {
    Condition filter = events.problem.filter();
    return Propositions.holds(filter.proposition(), observe(filter, filterLocations, order, values))
        ? observe(events.problem.condition(), conditionLocations, order, values)
        : null;
  }

  private long[] observe(Condition condition, int[] locations, int[] order, long[] values) {
    long[] state = new long[locations.length];
    for (int i = 0; i < state.length; i++) {
      Place place = condition.places().get(i);
      long value =
          place.thread() == Place.MEMORY
              ? inMemory(locations[i], order, values)
              : inRegister(place, values);
      int unused = Long.SIZE - place.type().bits();
      long atTop = value << unused;
      state[i] = place.type().isSigned() ? atTop >> unused : atTop >>> unused;
    }
    return state;
  }

  private long inRegister(Place place, long[] values) {
    RegisterContent datum = events.routes[place.thread()].registers().get(place.name());
    return events.evaluate(place.thread(), datum.formula(), values);
  }

  private long inMemory(int location, int[] order, long[] values) {
    for (int i = order.length - 1; i >= 0; i--) {
      Access access = events.access[order[i]];
      if (access.write() && access.location() == location) {
        return events.written(order[i], values);
      }
    }
    return events.problem.locations().get(location).initial();
  }
}
