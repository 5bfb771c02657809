package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Connected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.AutomatonCertificate.Scattered;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.certificates.expressions.AutomatonCertificate.Witness;
import org.tracecert.certificates.expressions.Node;

/** Checks that an automaton accepts only words of the language, and if it says so, all of them. */
final class AutomatonChecker {
  private final ReorderingDerivatives derivatives;
  private final RegexTerms terms;
  private final LetterGraph graph;
  private final BitSet accepting = new BitSet();
  private final List<List<RegexTerm>> labels;

  private AutomatonChecker(
      RegexLanguage language, RegexTerms terms, Automaton automaton, List<List<RegexTerm>> labels) {
    this.terms = terms;
    this.derivatives = new ReorderingDerivatives(terms, language.fixedSwaps(), false);
    this.labels = labels;
    require(automaton.states() == labels.size(), "states", "each state needs one label");
    this.graph = new LetterGraph(labels.size(), language.letters(), automaton.transitions());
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
    RegexLanguage language = new RegexLanguage(problem.alphabet(), problem.expression());
    RegexTerms terms =
        new RegexTerms(language, witness.terms().size() + automaton.transitions().length);
    List<RegexTerm> table = terms.table(witness.terms());
    AutomatonChecker checker =
        new AutomatonChecker(language, terms, automaton, RegexTerms.rows(table, witness.labels()));
    List<RegexTerm> states = checker.labels.stream().map(terms::sequence).toList();
    checker.sound(states);
    if (problem.rank() != null) {
      checker.truncated(new RefinedDerivatives(checker.derivatives, problem.rank()));
    }
    AutomatonCompleteness completeness =
        new AutomatonCompleteness(terms, checker.graph, checker.accepting);
    if (subsets != null) {
      require(automaton.exact(), "exact", "only an exact automaton has subsets");
      completeness.bySubsets(
          language, subsets, RegexTerms.rows(table, subsets.covers()), states.size());
    } else if (automaton.exact()) {
      completeness.closed(checker.derivatives, states.stream().map(List::of).toList());
    }
    if (automaton.stars() instanceof Disconnected loose) {
      new StarRules(language).disconnected(loose, terms);
    } else if (automaton.stars() instanceof Connected) {
      new StarRules(language).connected(Objects.requireNonNullElse(witness.splits(), List.of()));
    }
    UniformRank rank = automaton.uniformRank();
    if (rank != null) {
      checker.uniformRank(language, rank, automaton.exact(), witness.scattered());
    }
    return ExpressionWording.of(certificate);
  }

  /**
   * The refined automaton of rank N accepts a word just if some ordinary word of the expression has
   * each of its prefixes in at most N blocks (Propositions 3.58 and 3.59). So the uniform rank is
   * at most N just if that automaton is exact.
   */
  private void uniformRank(
      RegexLanguage language, UniformRank rank, boolean exact, @Nullable Scattered scattered) {
    require(
        language.expression.stream().noneMatch(node -> node.op() == Node.Operator.PARALLEL),
        "rank-parallel",
        "an expression with parallel composition has no uniform rank");
    if (rank.atMost() != null) {
      require(exact, "rank-exact", "only an exact automaton bounds the uniform rank");
      truncated(new RefinedDerivatives(derivatives, rank.atMost()));
    }
    if (scattered == null) {
      require(rank.atLeast() == 0, "rank-word", "the lower bound needs a word");
      return;
    }
    require(rank.atLeast() > 0, "rank-word", "only a positive lower bound has a word");
    int[] word = scattered.word();
    language.requireWord(word);
    DerivationTree.check(language, word, scattered.derivation());
    RefinedDerivatives lower = new RefinedDerivatives(derivatives, rank.atLeast() - 1);
    Set<List<RegexTerm>> lists =
        RunProof.replay(
            Set.of(List.of(terms.expression)), word.length, (set, i) -> lower.step(set, word[i]));
    require(
        lists.stream().noneMatch(this::isFinal),
        "rank-lower",
        "the refined automaton of rank %d accepts the word",
        rank.atLeast() - 1);
  }

  private boolean isFinal(List<RegexTerm> list) {
    return list.size() <= 2 && terms.sequence(list).nullable;
  }

  /** A state accepts only words of its label. */
  private void sound(List<RegexTerm> states) {
    InclusionRules covering = new InclusionRules(derivatives);
    require(states.get(0) == terms.expression, "start", "state 0 is not the expression");
    for (int q = 0; q < states.size(); q++) {
      RegexTerm from = states.get(q);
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
  private void truncated(RefinedDerivatives refinement) {
    require(labels.get(0).size() == 1, "truncated", "state 0 is not one expression");
    require(
        new HashSet<>(labels).size() == labels.size() && graph.reachable() == labels.size(),
        "truncated",
        "a state is listed twice, or cannot be reached");
    for (int q = 0; q < labels.size(); q++) {
      List<RegexTerm> label = labels.get(q);
      RegexTerm whole = terms.sequence(label);
      require(
          accepting.get(q) == isFinal(label),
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

  private void refinedMoves(RefinedDerivatives refinement, int q, int a) {
    ListedDerivatives.compare(
        graph.targets(q, a).stream().map(labels::get).toList(),
        found -> refinement.step(labels.get(q), a, found),
        "truncated",
        "letter %d does not lead from state %d to its refined derivatives",
        a,
        q);
  }
}
