package org.tracecert.certificates.expressions.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Compares listed derivatives with derived ones as these come, since they can be far more. */
final class Listing {
  private Listing() {}

  /**
   * @param derivation gives each derivative to its argument, perhaps more than once
   * @param rule is told whether the two agree so far, and must throw if they do not
   */
  static void compare(
      List<List<Term>> listed, Consumer<Consumer<List<Term>>> derivation, Consumer<Boolean> rule) {
    Set<List<Term>> distinct = new HashSet<>(listed);
    Set<List<Term>> derived = new HashSet<>();
    derivation.accept(
        list -> {
          rule.accept(distinct.contains(list));
          derived.add(list);
        });
    rule.accept(derived.size() == listed.size());
  }
}
