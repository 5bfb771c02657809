package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Unrolls the expression by the witness's choices, and asks for a letter that is misplaced: not at
 * a position of its own with that letter, or ahead of an earlier letter that it may not overtake.
 */
final class LetterPlacement {
  private static final int MOST_PAIRS = 200_000;

  private final Problem problem;
  private final Derivation derivation;
  private final Script script;
  private final List<String> failures = new ArrayList<>();
  private int choices;
  private int leaves;
  private int names;
  private long visits;

  LetterPlacement(Scope scope, Problem problem, Derivation derivation) {
    this.problem = problem;
    this.derivation = derivation;
    this.script = new Script("QF_UFLIA", scope);
  }

  Script script() {
    int[] word = problem.word();
    int[] letters = SwapsDefinition.letters(problem.alphabet(), problem.expression());
    NoOpinion.requireAtMost(
        (long) word.length * letters.length, MOST_PAIRS, "Z3", "pairs of a position and a letter");
    SExpression.parse(SwapsDefinition.definitions(problem.alphabet(), letters))
        .forEach(form -> form.defineIn(script));
    script.declare("word", List.of(Script.INT), Script.INT);
    script.comment(
        "Which leaf stands at a position. It is a function, so no two leaves share one.");
    script.declare("leaf", List.of(Script.INT), Script.INT);
    Map<Integer, Integer> leafAt = new HashMap<>();
    IntStream.range(0, derivation.positions().length)
        .forEach(i -> leafAt.put(derivation.positions()[i], i));
    for (int at = 0; at < word.length; at++) {
      script.require(Terms.equal(Terms.apply("word", Terms.number(at)), word[at]));
      script.require(
          Terms.equal(Terms.apply("leaf", Terms.number(at)), leafAt.getOrDefault(at, -1)));
    }
    unroll(problem.expression().size() - 1, new TreeMap<>());
    failures.add(Terms.not(Terms.equal(Terms.number(leaves), word.length)));
    return script.require(Terms.or(failures));
  }

  /** {@code latest} names the last position of each letter that is earlier in sequence. */
  private void unroll(int entry, Map<Integer, String> latest) {
    NoOpinion.requireAtMost(++visits, 100L * MOST_PAIRS, "Z3", "nodes in a derivation");
    Node node = problem.expression().get(entry);
    int[] of = node.of();
    Unstatable.unless(
        Arrays.stream(node.operands()).allMatch(i -> i < entry), "a term is circular");
    switch (node.op()) {
      case ZERO -> failures.add(Terms.TRUE);
      case ONE -> {}
      case LETTER -> leaf(of[0], latest);
      case SUM -> unroll(of[choice() == 0 ? 0 : 1], latest);
      case SEQUENCE -> {
        unroll(of[0], latest);
        unroll(of[1], latest);
      }
      case PARALLEL -> {
        Map<Integer, String> beside = new TreeMap<>(latest);
        unroll(of[0], latest);
        unroll(of[1], beside);
        beside.forEach((a, position) -> latest.merge(a, position, this::later));
      }
      case STAR -> {
        for (int rounds = Math.min(choice(), problem.word().length); rounds > 0; rounds--) {
          unroll(of[0], latest);
        }
      }
    }
  }

  private int choice() {
    return choices < derivation.choices().length ? derivation.choices()[choices++] : 0;
  }

  private void leaf(int letter, Map<Integer, String> latest) {
    Unstatable.unless(leaves < problem.word().length, "the tree has more letters than the word");
    int[] positions = derivation.positions();
    String position = Terms.number(leaves < positions.length ? positions[leaves] : -1);
    List<String> holds = new ArrayList<>();
    holds.add(Terms.within(position, 0, problem.word().length));
    holds.add(Terms.equal(Terms.apply("word", position), letter));
    holds.add(Terms.equal(Terms.apply("leaf", position), leaves++));
    latest.forEach(
        (a, last) ->
            holds.add(
                Terms.or(
                    Terms.less(last, position),
                    Terms.apply("swaps", Terms.number(a), Terms.number(letter)))));
    failures.add(Terms.not(Terms.and(holds)));
    latest.merge(letter, position, this::later);
  }

  private String later(String one, String other) {
    return one.equals(other)
        ? one
        : script.define(
            "last" + names++, Script.INT, Terms.ite(Terms.less(one, other), other, one));
  }
}
