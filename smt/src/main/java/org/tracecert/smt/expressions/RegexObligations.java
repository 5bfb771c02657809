package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** A script about one expression, which asks whether any of its obligations fails. */
final class RegexObligations {
  static final String ANTIMIROV = "antimirov";

  final Script script;
  final int[] letters;

  /** The problem's expression, simplified. */
  final String expression;

  private final DefinitionUnfolding unfolding;
  private final Set<String> failures = new LinkedHashSet<>();

  RegexObligations(Scope scope, Alphabet alphabet, List<Node> nodes) {
    script = new Script("QF_UFDTLIA", scope);
    letters = SwapsDefinition.letters(alphabet, nodes);
    unfolding = new DefinitionUnfolding(script, SwapsDefinition.definitions(alphabet, letters));
    List<String> entries = table(nodes);
    expression = Terms.apply("simplified", entries.get(entries.size() - 1));
  }

  /** The names of a table's entries. */
  List<String> table(List<Node> nodes) {
    List<String> names = new ArrayList<>();
    for (Node node : nodes) {
      int[] of = node.of();
      Unstatable.unless(of.length == node.op().arity(), "a term has a wrong number of operands");
      names.add(
          switch (node.op()) {
            case ZERO -> "zero";
            case ONE -> "one";
            case LETTER -> unfolding.construct("letter", letter(of[0]));
            case SUM -> node("choice", names, of);
            case SEQUENCE -> node("chain", names, of);
            case PARALLEL -> node("fork", names, of);
            case STAR -> node("loop", names, of);
          });
    }
    return names;
  }

  static String letter(int a) {
    Unstatable.unless(a >= 0, "a letter is negative");
    return Terms.number(a);
  }

  /** The entries in sequence. */
  static String sequence(List<String> table, int[] entries) {
    String all = "one";
    for (int i = entries.length - 1; i >= 0; i--) {
      all = Terms.apply("make", "chain", table.get(entries[i]), all);
    }
    return all;
  }

  /** A set of entries, by name. */
  String set(List<String> table, int[] entries) {
    String set = "none";
    for (int entry : entries) {
      set = unfolding.construct("more", table.get(entry), set);
    }
    return set;
  }

  static String single(String term) {
    return Terms.apply("more", term, "none");
  }

  /** The value of a term, as a name. The solver has to confirm it. */
  String named(String term) {
    String name = unfolding.unfold(term);
    prove(Terms.equal(term, name));
    return name;
  }

  /** Each word of the first set is a word of the second. */
  void covered(String mode, String some, String others) {
    prove(Terms.apply("covered", mode, some, others));
  }

  void prove(String formula) {
    if (failures.add(Terms.not(formula))) {
      unfolding.unfold(formula);
    }
  }

  /** Adds a way to fail that needs no unfolding. */
  void refutedBy(String counterexample) {
    failures.add(counterexample);
  }

  Script finish() {
    return script.require(Terms.or(failures));
  }

  private String node(String op, List<String> names, int[] of) {
    return unfolding.construct("node", op, names.get(of[0]), names.get(of[of.length - 1]));
  }
}
