package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.Node;

/** The rules by which an automaton misses no word of the language. */
record AutomatonCompleteness(RegexTerms terms, LetterGraph graph, BitSet accepting) {

  /** Each state accepts all the words of the terms that it covers, by induction on the word. */
  void closed(ReorderingDerivatives derivatives, List<List<RegexTerm>> covers) {
    InclusionRules covering = new InclusionRules(derivatives);
    covering
        .startingWith(covers.get(0), "the start does not cover the expression")
        .closedUnder(
            covers.size(),
            (q, step) -> {
              for (RegexTerm e : covers.get(q)) {
                boolean ends = !e.nullable || accepting.get(q);
                require(ends, "closed-accepting", "state %d misses the empty word", q);
                for (int a : e.letters.stream().toArray()) {
                  List<RegexTerm> next = new ArrayList<>();
                  graph.targets(q, a).forEach(r -> next.addAll(covers.get(r)));
                  covering.derive(e, a, next, step);
                }
              }
            },
            (q, a, end) ->
                reject("closed", "a derivative of state %d along letter %d is missing", q, a));
  }

  /** A second automaton accepts no more than this one, and misses no word. */
  void bySubsets(
      RegexLanguage language, Subsets subsets, List<List<RegexTerm>> covers, int states) {
    int[][] sets = subsets.sets();
    int[][] order = subsets.order();
    require(
        covers.size() == sets.length
            && Arrays.stream(sets).allMatch(set -> RegexLanguage.below(set, states))
            && (order == null
                || (order.length == sets.length
                    && Arrays.stream(order)
                        .allMatch(row -> RegexLanguage.below(row, sets.length)))),
        "subsets-range",
        "each set needs states, a row of covers, and a row of the order if there is one");
    AutomatonCompleteness second =
        new AutomatonCompleteness(
            terms,
            new LetterGraph(sets.length, language.letters(), subsets.transitions()),
            new BitSet());
    require(Arrays.equals(sets[0], new int[] {0}), "subsets-start", "set 0 is not the start alone");
    for (int m = 0; m < sets.length; m++) {
      second.accepting.set(m, Arrays.stream(sets[m]).anyMatch(accepting::get));
    }
    Arrays.stream(subsets.transitions()).forEach(t -> reached(sets[t[0]], t[1], sets[t[2]]));
    if (order == null) {
      second.closed(new ReorderingDerivatives(terms, language.fixedSwaps(), false), covers);
      return;
    }
    // Proposition 5.10: the language is the least one with the plain words that swaps do not leave.
    require(
        language.expression.stream().noneMatch(node -> node.op() == Node.Operator.PARALLEL),
        "order-parallel",
        "with parallel composition, the language is more than the closure of the plain one");
    second.closed(new ReorderingDerivatives(terms, (a, b) -> false, false), covers);
    List<Set<Integer>> above =
        Arrays.stream(order)
            .map(row -> Arrays.stream(row).boxed().collect(Collectors.toSet()))
            .toList();
    for (int m = 0; m < sets.length; m++) {
      for (int n : order[m]) {
        second.simulates(m, n, above);
      }
    }
    Arrays.stream(subsets.transitions())
        .forEach(t -> second.diamonds(t, language.fixedSwaps(), above));
  }

  private void reached(int[] from, int a, int[] to) {
    Set<Integer> next = new HashSet<>();
    Arrays.stream(from).forEach(q -> next.addAll(graph.targets(q, a)));
    require(
        Arrays.stream(to).allMatch(next::contains),
        "subsets-step",
        "a set has a state that letter %d does not reach from the set before it",
        a);
  }

  /** State n accepts all that state m does. */
  private void simulates(int m, int n, List<Set<Integer>> above) {
    String failure = "set %d is not shown to accept all that set %d does";
    require(!accepting.get(m) || accepting.get(n), "order", failure, n, m);
    for (Map.Entry<Integer, Set<Integer>> move : graph.moves(m).entrySet()) {
      for (int far : move.getValue()) {
        require(matched(n, move.getKey(), far, above), "order", failure, n, m);
      }
    }
  }

  /** Where ab may become ba, ba leads at least as far up as ab. */
  private void diamonds(int[] transition, RegexLanguage.Swaps swaps, List<Set<Integer>> above) {
    int m = transition[0];
    int a = transition[1];
    for (Map.Entry<Integer, Set<Integer>> move : graph.moves(transition[2]).entrySet()) {
      int b = move.getKey();
      for (int far : move.getValue()) {
        require(
            !swaps.allow(a, b)
                || graph.targets(m, b).stream().anyMatch(n -> matched(n, a, far, above)),
            "diamond",
            "from set %d, swapping letters %d and %d may lose a word",
            m,
            a,
            b);
      }
    }
  }

  private boolean matched(int n, int a, int far, List<Set<Integer>> above) {
    return graph.targets(n, a).stream().anyMatch(r -> r == far || above.get(far).contains(r));
  }
}
