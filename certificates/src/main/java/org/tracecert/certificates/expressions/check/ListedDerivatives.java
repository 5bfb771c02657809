package org.tracecert.certificates.expressions.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.check.Rules;

/** Compares listed derivatives with derived ones as these come, since they can be far more. */
final class ListedDerivatives {
  private ListedDerivatives() {}

  /**
   * @param derivation gives each derivative to its argument, perhaps more than once
   * @param detail a format string for {@code where}
   */
  static void compare(
      List<List<RegexTerm>> listed,
      Consumer<Consumer<List<RegexTerm>>> derivation,
      String rule,
      String detail,
      Object... where) {
    Set<List<RegexTerm>> distinct = new HashSet<>(listed);
    Set<List<RegexTerm>> derived = new HashSet<>();
    derivation.accept(
        list -> {
          Rules.require(distinct.contains(list), rule, detail, where);
          derived.add(list);
        });
    Rules.require(derived.size() == listed.size(), rule, detail, where);
  }
}
