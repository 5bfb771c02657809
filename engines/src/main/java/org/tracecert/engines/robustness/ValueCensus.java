package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tracecert.engines.LimitReached;

/** The values that variables took in a search that met a limit, to find a counter to blame. */
final class ValueCensus {
  /** Flags, indices and bounded counters seldom have this many. */
  private static final int MANY = 32;

  private final Map<String, IntSet> values = new LinkedHashMap<>();

  /** The values so far of the variable with this name, to which the caller adds. */
  IntSet of(String variable) {
    return values.computeIfAbsent(variable, unused -> new IntOpenHashSet());
  }

  /** The limit, with the variable that has the most values if those are many. */
  LimitReached explain(LimitReached limit) {
    return values.entrySet().stream()
        .max(Comparator.comparingInt(variable -> variable.getValue().size()))
        .filter(variable -> variable.getValue().size() >= MANY)
        .map(
            variable ->
                new LimitReached(
                    "%s (%s has taken %s values: bound its loop, or count modulo a constant)"
                        .formatted(
                            limit.getMessage(), variable.getKey(), variable.getValue().size())))
        .orElse(limit);
  }
}
