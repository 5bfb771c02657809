package org.tracecert.formats;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tracecert.certificates.Printable;

/**
 * A likely slip in an input, which still gets an answer.
 *
 * @param place {@code file:line:column}, or the name of a whole file or of an option
 */
public record Warning(String place, String cause) {
  private static final int MOST_SHOWN = 20;

  /** The line that a user sees. */
  public String text() {
    return Printable.line(place + ": warning: " + cause);
  }

  /** As a certificate keeps it: without the file's folder, like the names of its sources. */
  public String stored() {
    return place.substring(
            Math.max(place.lastIndexOf('/'), place.lastIndexOf(File.separatorChar)) + 1)
        + ": "
        + cause;
  }

  /**
   * Gives a cause that repeats in a file once, at its first place, and counts what is past twenty.
   */
  public static List<Warning> grouped(List<Warning> all) {
    Map<Warning, List<Warning>> byCause = new LinkedHashMap<>();
    for (Warning warning : new LinkedHashSet<>(all)) {
      Warning anywhere = new Warning(warning.place.replaceFirst(":\\d+:\\d+$", ""), warning.cause);
      byCause.computeIfAbsent(anywhere, unused -> new ArrayList<>()).add(warning);
    }
    List<Warning> groups = byCause.values().stream().map(Warning::firstOf).toList();
    if (groups.size() <= MOST_SHOWN + 1) {
      return groups;
    }
    Warning rest =
        new Warning(
            groups.get(MOST_SHOWN).place,
            (groups.size() - MOST_SHOWN) + " more warnings, from here on, are left out");
    return Stream.concat(groups.stream().limit(MOST_SHOWN), Stream.of(rest)).toList();
  }

  private static Warning firstOf(List<Warning> repeats) {
    Warning first = repeats.get(0);
    return repeats.size() == 1
        ? first
        : new Warning(first.place, first.cause + " (the first of " + repeats.size() + " places)");
  }
}
