package org.tracecert.formats.pv;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.formats.text.TextScanner;

/** Names, numbered in the order in which they first appear. */
final class PvNames {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final IntArrayList offsets = new IntArrayList();
  private final TextScanner in;
  private final String sort;

  PvNames(TextScanner in, String sort) {
    this.in = in;
    this.sort = sort;
  }

  int read() {
    int offset = in.offset();
    String name = PvSyntax.word(in);
    if (name.isEmpty()) {
      throw in.expected("the name of a " + sort);
    }
    return number(name, offset);
  }

  int number(String name, int offset) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    if (names.size() == Limits.NAMES) {
      throw in.error(offset, "more than the limit of " + Limits.NAMES + " " + sort + "s");
    }
    numbers.put(name, names.size());
    names.add(name);
    offsets.add(offset);
    return names.size() - 1;
  }

  String get(int number) {
    return names.get(number);
  }

  /** Where the name first stands. */
  int offset(int number) {
    return offsets.getInt(number);
  }

  int size() {
    return names.size();
  }
}
