package org.tracecert.formats.litmus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * The assembler's local labels in one thread. A number may be defined many times; {@code 1b} means
 * the latest {@code 1:}, and {@code 1f} the next. Each definition gets a name of its own.
 */
final class NumberedLabels {
  private final Map<String, Integer> definitions = new HashMap<>();

  /** The numbers that a branch names without a direction. */
  private final Set<String> undirected = new HashSet<>();

  /** The name of a label that is defined here. */
  String define(String label) {
    return StringUtils.isNumeric(label)
        ? name(label, definitions.merge(label, 1, Integer::sum))
        : label;
  }

  /** The name of the label that a branch here means. There need not be such a one. */
  String resolve(String target) {
    String number = StringUtils.chop(target);
    if (StringUtils.isNumeric(target)) {
      undirected.add(target);
    } else if (StringUtils.isNumeric(number) && (target.endsWith("b") || target.endsWith("f"))) {
      return name(number, definitions.getOrDefault(number, 0) + (target.endsWith("f") ? 1 : 0));
    }
    return target;
  }

  /** Whether a branch names this number without a direction, although it has many definitions. */
  boolean isAmbiguous(String name) {
    return undirected.contains(name) && definitions.getOrDefault(name, 0) > 1;
  }

  private static String name(String number, int definition) {
    return definition == 1
        ? number
        : number + (definition == 0 ? " before here" : " (definition " + definition + ")");
  }
}
