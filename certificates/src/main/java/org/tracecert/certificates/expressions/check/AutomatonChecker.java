package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.AutomatonCertificate.Witness;

/** Checks that an automaton accepts only words of the language, and if it says so, all of them. */
final class AutomatonChecker {
  private final Derivatives derivatives;
  private final Terms terms;
  private final Graph graph;
  private final BitSet accepting = new BitSet();
  private final List<List<Term>> labels;

  private AutomatonChecker(
      Language language, Terms terms, Automaton automaton, List<List<Term>> labels) {
    this.terms = terms;
    this.derivatives = new Derivatives(terms, language.swaps, false);
    this.labels = labels;
    require(automaton.states() == labels.size(), "states", "each state needs one label");
    this.graph = new Graph(labels.size(), language.letters(), automaton.transitions());
    for (int q : automaton.accepting()) {
      require(
          q >= accepting.length() && q < labels.size(),
          "accepting-range",
          "the accepting states are no increasing list of states");
      accepting.set(q);
    }
  }

  static String check(AutomatonCertificate certificate) {
    Problem problem = certificate.problem();
    Automaton automaton = certificate.verdict();
    Witness witness = certificate.witness();
    Subsets subsets = witness.subsets();
    Language language = new Language(problem.alphabet(), problem.expression());
    Terms terms =
        new Terms(
            language,
            Allowance.forTables(
                language.expression.size(),
                witness.terms().size(),
                automaton.transitions().length));
    List<Term> table = terms.table(witness.terms());
    AutomatonChecker checker =
        new AutomatonChecker(language, terms, automaton, Terms.rows(table, witness.labels()));
    List<Term> states = checker.labels.stream().map(terms::sequence).toList();
    checker.sound(states);
    if (problem.rank() != null) {
      checker.truncated(new Refinement(checker.derivatives, problem.rank()));
    }
    if (subsets != null) {
      require(automaton.exact(), "exact", "only an exact automaton has subsets");
      new Completeness(terms, checker.graph, checker.accepting)
          .bySubsets(language, subsets, Terms.rows(table, subsets.covers()), states.size());
    } else if (automaton.exact()) {
      new Completeness(terms, checker.graph, checker.accepting)
          .closed(checker.derivatives, states.stream().map(List::of).toList());
    }
    return String.format(
        Locale.ROOT,
        "the automaton of %d %s%s accepts %s the language of the expression, reordered %s",
        automaton.states(),
        automaton.states() == 1 ? "state" : "states",
        problem.rank() == null ? "" : ", the refined one of rank " + problem.rank() + ",",
        automaton.exact() ? "exactly" : "an under-approximation of",
        language.inWords());
  }

  /** A state accepts only words of its label. */
  private void sound(List<Term> states) {
    Covering covering = new Covering(derivatives);
    require(states.get(0) == terms.expression, "start", "state 0 is not the expression");
    for (int q = 0; q < states.size(); q++) {
      Term from = states.get(q);
      require(
          !accepting.get(q) || from.nullable,
          "accepting",
          "state %d accepts and is not nullable",
          q);
      for (Map.Entry<Integer, Set<Integer>> move : graph.moves(q).entrySet()) {
        for (int r : move.getValue()) {
          require(
              covering.covered(states.get(r), derivatives.parts(from, move.getKey())),
              "transition",
              "state %d is no derivative of state %d along letter %d",
              r,
              q,
              move.getKey());
        }
      }
    }
  }

  /** The states, final states and transitions are those of §3.5.1. */
  private void truncated(Refinement refinement) {
    require(labels.get(0).size() == 1, "truncated", "state 0 is not one expression");
    require(
        new HashSet<>(labels).size() == labels.size() && graph.reachable() == labels.size(),
        "truncated",
        "a state is listed twice, or cannot be reached");
    for (int q = 0; q < labels.size(); q++) {
      List<Term> label = labels.get(q);
      Term whole = terms.sequence(label);
      require(
          accepting.get(q) == (label.size() <= 2 && whole.nullable),
          "truncated",
          "state %d is final in the refined automaton and not here, or the reverse",
          q);
      BitSet letters = (BitSet) whole.letters.clone();
      graph.moves(q).keySet().forEach(letters::set);
      for (int a : letters.stream().toArray()) {
        refinedMoves(refinement, q, a);
      }
    }
  }

  private void refinedMoves(Refinement refinement, int q, int a) {
    Listing.compare(
        graph.targets(q, a).stream().map(labels::get).toList(),
        found -> refinement.step(labels.get(q), a, found),
        agree ->
            require(
                agree,
                "truncated",
                "letter %d does not lead from state %d to its refined derivatives",
                a,
                q));
  }
}
