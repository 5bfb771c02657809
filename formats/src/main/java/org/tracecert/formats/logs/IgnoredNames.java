package org.tracecert.formats.logs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Names;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.formats.Warning;

/** The variables and locks of one log that the user's patterns leave out. */
final class IgnoredNames {
  /** The patterns of one sort, and what is known of them so far. Each name is tested once. */
  private record Filter(List<String> patterns, BitSet tested, BitSet matching, Set<String> used) {}

  private final Names names;
  private final Map<NameSort, Filter> filters = new EnumMap<>(NameSort.class);

  IgnoredNames(Ignored ignored, Names names) {
    this.names = names;
    for (NameSort sort : NameSort.values()) {
      if (!ignored.patterns(sort).isEmpty()) {
        filters.put(
            sort, new Filter(ignored.patterns(sort), new BitSet(), new BitSet(), new HashSet<>()));
      }
    }
  }

  boolean has(NameSort sort, int name) {
    Filter filter = filters.isEmpty() ? null : filters.get(sort);
    if (filter == null) {
      return false;
    }
    if (!filter.tested().get(name)) {
      filter.tested().set(name);
      for (String pattern : filter.patterns()) {
        if (Ignored.matches(pattern, names.get(name))) {
          filter.matching().set(name);
          filter.used().add(pattern);
        }
      }
    }
    return filter.matching().get(name);
  }

  /** A warning for each pattern that has matched nothing. */
  List<Warning> unusedPatterns() {
    List<Warning> warnings = new ArrayList<>();
    filters.forEach(
        (sort, filter) ->
            filter.patterns().stream()
                .filter(pattern -> !filter.used().contains(pattern))
                .forEach(pattern -> warnings.add(unused(JsonNames.of(sort), pattern))));
    return warnings;
  }

  private static Warning unused(String sort, String pattern) {
    return new Warning(
        "--ignore-" + sort + "s",
        "no "
            + sort
            + " matches '"
            + pattern
            + "'; a pattern spells a whole name, and only * is special: it stands for any text");
  }
}
