package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asks for sets m and n, letters a and b and a state r that break a law of the second automaton.
 */
final class SubsetLaws {
  private static final String NOWHERE = Terms.number(-1);

  private final RegexObligations claim;
  private final Script script;
  private final Automaton automaton;

  SubsetLaws(RegexObligations claim, Automaton automaton, Subsets subsets) {
    this.claim = claim;
    this.script = claim.script;
    this.automaton = automaton;
    int[][] sets = subsets.sets();
    Stream.of("m", "n", "a", "b", "r").forEach(name -> script.declare("some-" + name, Script.INT));
    script.define("holds", parameters("x", "y"), Script.BOOL, pairs(sets));
    List<String> accepting =
        IntStream.range(0, sets.length)
            .filter(
                m -> Arrays.stream(sets[m]).anyMatch(q -> AutomatonEncoding.accepts(automaton, q)))
            .mapToObj(m -> Terms.equal("x", m))
            .toList();
    script.define("accepts", parameters("x"), Script.BOOL, Terms.or(accepting));
    script.define("next", parameters("x", "y"), Script.INT, next(subsets.transitions()));
  }

  /** Set 0 is the start, and each state of a later set is reached from the set before it. */
  void withinAutomaton() {
    claim.refutedBy(Terms.and("(holds 0 some-r)", "(distinct some-r 0)"));
    List<String> reached = new ArrayList<>();
    Map<Integer, String> held = new HashMap<>();
    for (int[] t : automaton.transitions()) {
      String from =
          held.computeIfAbsent(
              t[0],
              q ->
                  script.define(
                      "held" + held.size(),
                      Script.BOOL,
                      Terms.apply("holds", "some-m", Terms.number(q))));
      reached.add(Terms.and(from, Terms.equal("some-a", t[1]), Terms.equal("some-r", t[2])));
    }
    claim.refutedBy(Terms.and("(holds (next some-m some-a) some-r)", Terms.not(Terms.or(reached))));
  }

  /** The order is a simulation, and ba leads at least as far up as ab. */
  void closedUnderSwaps(int[][] order) {
    script.define("ordered", parameters("x", "y"), Script.BOOL, pairs(order));
    script.define("below", parameters("x", "y"), Script.BOOL, "(or (< x 0) (= x y) (ordered x y))");
    claim.refutedBy(
        """
        (and (ordered some-m some-n)
          (or (and (accepts some-m) (not (accepts some-n)))
            (not (below (next some-m some-a) (next some-n some-a)))))\
        """);
    claim.refutedBy(
        """
        (and (swaps some-a some-b)
          (not (below (next (next some-m some-a) some-b) (next (next some-m some-b) some-a))))\
        """);
  }

  /** The transition function, with -1 for none. */
  private static String next(int[][] transitions) {
    Set<List<Integer>> seen = new HashSet<>();
    Map<Integer, String> rows = new TreeMap<>();
    for (int[] t : transitions) {
      Unstatable.unless(t[0] >= 0 && t[2] >= 0, "a state is negative");
      if (!seen.add(List.of(t[0], t[1]))) {
        throw new NoOpinion("Z3 takes only a deterministic automaton of subsets");
      }
      rows.put(
          t[0],
          Terms.ite(Terms.equal("y", t[1]), Terms.number(t[2]), rows.getOrDefault(t[0], NOWHERE)));
    }
    String table = NOWHERE;
    for (Map.Entry<Integer, String> row : rows.entrySet()) {
      table = Terms.ite(Terms.equal("x", row.getKey()), row.getValue(), table);
    }
    return table;
  }

  /** Row x lists y. */
  private static String pairs(int[][] rows) {
    List<String> cases = new ArrayList<>();
    for (int x = 0; x < rows.length; x++) {
      List<String> row = Arrays.stream(rows[x]).mapToObj(y -> Terms.equal("y", y)).toList();
      cases.add(Terms.and(Terms.equal("x", x), Terms.or(row)));
    }
    return Terms.or(cases);
  }

  private static List<Script.Parameter> parameters(String... names) {
    return Stream.of(names).map(name -> new Script.Parameter(name, Script.INT)).toList();
  }
}
