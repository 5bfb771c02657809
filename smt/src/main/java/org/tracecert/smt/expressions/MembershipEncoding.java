package org.tracecert.smt.expressions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Membership as a question for a solver. */
public final class MembershipEncoding {
  private MembershipEncoding() {}

  public static Script encode(MembershipCertificate certificate) {
    if (certificate.problem().alphabet().dependsOnContext()
        || certificate.witness() instanceof SourcePrefixes) {
      throw new NoOpinion("Z3 does not take membership in a context, nor a proof by sources");
    }
    boolean member = certificate.verdict() == Verdict.MEMBER;
    Scope scope =
        Scope.whole("the word is " + (member ? "" : "not ") + "in the expression's language");
    if (member && certificate.witness() instanceof Derivation derivation) {
      return new LetterPlacement(scope, certificate.problem(), derivation).script();
    }
    if (!member && certificate.witness() instanceof ClosedSets sets) {
      return invariant(scope, certificate.problem(), sets);
    }
    return Script.unprovable("the witness is one for the other verdict");
  }

  /**
   * The invariant at a position is that the rest of the word, if the whole is a member, is a word
   * of that position's set. It holds at the start, each letter keeps it, and it fails at the end.
   */
  private static Script invariant(Scope scope, Problem problem, ClosedSets witness) {
    RegexObligations claim = new RegexObligations(scope, problem.alphabet(), problem.expression());
    List<String> table = claim.table(witness.terms());
    List<String> sets = Arrays.stream(witness.sets()).map(set -> claim.set(table, set)).toList();
    Map<List<Integer>, Integer> steps = new HashMap<>();
    Arrays.stream(witness.steps()).forEach(step -> steps.put(List.of(step[0], step[1]), step[2]));
    claim.covered(
        RegexObligations.ANTIMIROV, RegexObligations.single(claim.expression), sets.get(0));
    String set = sets.get(0);
    int at = 0;
    for (int a : problem.word()) {
      at = steps.getOrDefault(List.of(at, a), -1);
      String next = at < 0 ? "none" : sets.get(at);
      claim.covered(
          RegexObligations.ANTIMIROV,
          Terms.apply("step", RegexObligations.ANTIMIROV, set, RegexObligations.letter(a)),
          next);
      set = next;
    }
    claim.prove(Terms.not(Terms.apply("some-nullable", set)));
    return claim.finish();
  }
}
