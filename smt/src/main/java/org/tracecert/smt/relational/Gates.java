package org.tracecert.smt.relational;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Boolean terms, each defined once in the script. Constants are folded, and equal terms shared. */
final class Gates {
  private final Script script;
  private final Map<String, String> names = new HashMap<>();
  private int unknowns;

  Gates(Script script) {
    this.script = script;
  }

  /** A truth value that the solver chooses. */
  String unknown() {
    return script.declare("b" + unknowns++, Script.BOOL);
  }

  String and(String left, String right) {
    return left.equals(Terms.FALSE) ? left : and(List.of(left, right));
  }

  String and(Collection<String> terms) {
    return named(Terms.and(new TreeSet<>(terms)));
  }

  String or(String left, String right) {
    return left.equals(Terms.FALSE) ? right : or(List.of(left, right));
  }

  String or(Collection<String> terms) {
    return named(Terms.or(new TreeSet<>(terms)));
  }

  String not(String term) {
    return switch (term) {
      case Terms.TRUE -> Terms.FALSE;
      case Terms.FALSE -> Terms.TRUE;
      default -> named(Terms.not(term));
    };
  }

  String implies(String premise, String conclusion) {
    return or(not(premise), conclusion);
  }

  String differ(String left, String right) {
    return left.equals(right) ? Terms.FALSE : or(and(left, not(right)), and(right, not(left)));
  }

  /** Any Boolean term, as a symbol. */
  String named(String term) {
    return term.startsWith("(")
        ? names.computeIfAbsent(term, t -> script.define("g" + names.size(), Script.BOOL, t))
        : term;
  }
}
