package org.tracecert.smt.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.Words32.choose;
import static org.tracecert.smt.robustness.Words32.is;
import static org.tracecert.smt.robustness.Words32.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.smt.Terms;
import org.tracecert.smt.robustness.StateField.Kind;

/** One way to take a transition: when it is possible, and the fields that it changes. */
final class TransitionEffect {
  private final NamedTerms definitions;
  private final Map<StateField, String> before;
  private final Map<StateField, String> changes = new LinkedHashMap<>();
  private final List<String> conditions = new ArrayList<>();

  /** For each listed address, whether it is the one accessed. */
  private final List<String> hits = new ArrayList<>();

  TransitionEffect(NamedTerms definitions, Map<StateField, String> before, String condition) {
    this.definitions = definitions;
    this.before = before;
    conditions.add(condition);
  }

  String possible() {
    return definitions.test(and(conditions));
  }

  Map<StateField, String> changes() {
    return changes;
  }

  String get(StateField field) {
    return Objects.requireNonNull(
        changes.getOrDefault(field, before.get(field)), "no such register");
  }

  TransitionEffect set(StateField field, String term) {
    if (!term.equals(get(field))) {
      changes.put(field, definitions.name(term, field.sort()));
    }
    return this;
  }

  TransitionEffect require(String condition) {
    conditions.add(condition);
    return this;
  }

  String value(IntExpression expression) {
    return definitions.word(Words32.value(expression, r -> get(Kind.REGISTER.at(r))));
  }

  String watching() {
    return not(is(get(StateField.WATCHED), NONE));
  }

  /** Makes this an access of the address. */
  TransitionEffect access(IntExpression address, int[] addresses) {
    String value = value(address);
    Arrays.stream(addresses).forEach(listed -> hits.add(definitions.test(is(value, listed))));
    return this;
  }

  String isListed() {
    return or(hits);
  }

  /** Whether a flag is set at the accessed address. */
  String flag(Kind kind) {
    return definitions.test(
        or(
            IntStream.range(0, hits.size())
                .mapToObj(a -> and(hits.get(a), get(kind.at(a))))
                .toList()));
  }

  /** A word that depends on the accessed address. */
  String select(IntFunction<String> word) {
    String selected = Words32.ZERO;
    for (int a = 0; a < hits.size(); a++) {
      selected = choose(hits.get(a), word.apply(a), selected);
    }
    return selected;
  }

  /** Sets a field at the accessed address, if the condition holds. */
  TransitionEffect put(Kind kind, String condition, String term) {
    for (int a = 0; a < hits.size(); a++) {
      set(kind.at(a), choose(and(hits.get(a), condition), term, get(kind.at(a))));
    }
    return this;
  }

  /**
   * Follows happens-before into the access.
   *
   * @param entered whether an edge from a marked access leads to it
   * @param inBuffer whether it is made in the buffer; if not, it is a store or else a load
   * @param locked whether the thread is in a locked section
   */
  TransitionEffect follow(String entered, String inBuffer, boolean store, String locked) {
    String reached = definitions.test(or(get(StateField.REACHED), entered));
    String marks = definitions.test(and(watching(), reached));
    require(or(not(watching()), reached, locked));
    set(StateField.REACHED, choose(watching(), reached, get(StateField.REACHED)));
    put(Kind.BUFFERED, and(marks, inBuffer), Terms.TRUE);
    put(store ? Kind.STORE_PENDING : Kind.LOAD_PENDING, and(watching(), not(inBuffer)), Terms.TRUE);
    for (int a = 0; a < hits.size(); a++) {
      release(Kind.LOAD_PENDING.at(a), Kind.LOADED.at(a), marks);
      release(Kind.STORE_PENDING.at(a), Kind.STORED.at(a), marks);
    }
    return this;
  }

  private void release(StateField pending, StateField mark, String now) {
    set(mark, or(get(mark), and(now, get(pending))));
    set(pending, and(not(now), get(pending)));
  }
}
