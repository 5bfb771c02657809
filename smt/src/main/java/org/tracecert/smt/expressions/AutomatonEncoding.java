package org.tracecert.smt.expressions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.AutomatonCertificate.Stars;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.ExpressionScopes;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** An automaton's labels as inductive invariants: upper bounds, and if it is exact, lower ones. */
public final class AutomatonEncoding {
  private static final int MOST_TRANSITIONS = 2_000;

  private final RegexObligations claim;

  private AutomatonEncoding(RegexObligations claim) {
    this.claim = claim;
  }

  public static Script encode(AutomatonCertificate certificate) {
    Problem problem = certificate.problem();
    Automaton automaton = certificate.verdict();
    Subsets subsets = certificate.witness().subsets();
    NoOpinion.requireAtMost(
        (long) automaton.transitions().length
            + (subsets == null ? 0 : subsets.transitions().length),
        MOST_TRANSITIONS,
        "Z3",
        "transitions");
    RegexObligations claim =
        new RegexObligations(
            ExpressionScopes.of(certificate), problem.alphabet(), problem.expression());
    List<String> table = claim.table(certificate.witness().terms());
    List<String> labels =
        Arrays.stream(certificate.witness().labels())
            .map(
                label ->
                    claim.named(RegexObligations.single(RegexObligations.sequence(table, label))))
            .toList();
    AutomatonEncoding encoding = new AutomatonEncoding(claim);
    encoding.sound(automaton, labels);
    if (automaton.exact() && subsets == null) {
      encoding.complete(
          RegexObligations.ANTIMIROV,
          automaton.transitions(),
          labels,
          q -> Terms.bool(accepts(automaton, q)));
    } else if (automaton.exact() && subsets != null) {
      boolean parallel =
          problem.expression().stream().anyMatch(node -> node.op() == Node.Operator.PARALLEL);
      SubsetLaws laws = new SubsetLaws(claim, automaton, subsets);
      laws.withinAutomaton();
      int[][] order = subsets.order();
      if (order != null) {
        claim.refutedBy(Terms.bool(parallel));
        laws.closedUnderSwaps(order);
      }
      List<String> covers =
          Arrays.stream(subsets.covers()).map(row -> claim.set(table, row)).toList();
      encoding.complete(
          order == null ? RegexObligations.ANTIMIROV : "plain",
          subsets.transitions(),
          covers,
          m -> Terms.apply("accepts", Terms.number(m)));
    }
    Stars stars = automaton.stars();
    if (stars != null) {
      new StarEncoding(claim, problem.expression()).encode(stars);
    }
    return claim.finish();
  }

  static boolean accepts(Automaton automaton, int state) {
    return Arrays.stream(automaton.accepting()).anyMatch(q -> q == state);
  }

  /** Whatever a state accepts is a word of its label. */
  private void sound(Automaton automaton, List<String> labels) {
    String mode = RegexObligations.ANTIMIROV;
    claim.covered(mode, labels.get(0), RegexObligations.single(claim.expression));
    for (int q : automaton.accepting()) {
      claim.prove(Terms.apply("some-nullable", labels.get(q)));
    }
    for (int[] t : automaton.transitions()) {
      claim.covered(
          mode,
          labels.get(t[2]),
          Terms.apply("step", mode, labels.get(t[0]), RegexObligations.letter(t[1])));
    }
  }

  /** A state accepts each word of its covers that is spelled in the expression's letters. */
  private void complete(
      String mode, int[][] transitions, List<String> covers, IntFunction<String> accepts) {
    claim.covered(mode, RegexObligations.single(claim.expression), covers.get(0));
    Map<List<Integer>, String> reached = new HashMap<>();
    for (int[] t : transitions) {
      String others = reached.getOrDefault(List.of(t[0], t[1]), "none");
      reached.put(
          List.of(t[0], t[1]),
          claim.named(
              Terms.apply("between", mode, "chain", "one", covers.get(t[2]), "one", others)));
    }
    for (int q = 0; q < covers.size(); q++) {
      String nullable = claim.named(Terms.apply("some-nullable", covers.get(q)));
      claim.refutedBy(Terms.and(nullable, Terms.not(accepts.apply(q))));
      for (int a : claim.letters) {
        claim.covered(
            mode,
            Terms.apply("step", mode, covers.get(q), RegexObligations.letter(a)),
            reached.getOrDefault(List.of(q, a), "none"));
      }
    }
  }
}
