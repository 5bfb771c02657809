package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;

/** Checks {@code member} and {@code non-member}. */
final class MembershipChecker {
  private MembershipChecker() {}

  static String check(MembershipCertificate certificate) {
    Problem problem = certificate.problem();
    RegexLanguage language = new RegexLanguage(problem.alphabet(), problem.expression());
    language.requireWord(problem.word());
    boolean member = certificate.verdict() == Verdict.MEMBER;
    require(
        member == (certificate.witness() instanceof Derivation),
        "verdict",
        "the witness is one for the other verdict");
    if (certificate.witness() instanceof ClosedSets sets) {
      closedSets(language, problem.word(), sets);
    } else if (certificate.witness() instanceof SourcePrefixes prefixes) {
      SourcePrefixRules.check(new ContextLanguage(language, problem.word()), prefixes);
    } else if (problem.alphabet().dependsOnContext()) {
      new ContextLanguage(language, problem.word())
          .requireMember((Derivation) certificate.witness());
    } else {
      DerivationTree.check(language, problem.word(), (Derivation) certificate.witness());
    }
    return ExpressionWording.of(certificate);
  }

  /**
   * Proposition 5.33: a word of the language leads from the expression to a nullable derivative.
   */
  private static void closedSets(RegexLanguage language, int[] word, ClosedSets witness) {
    RegexTerms terms = new RegexTerms(language, witness.terms().size() + witness.steps().length);
    List<List<RegexTerm>> sets = RegexTerms.rows(terms.table(witness.terms()), witness.sets());
    LetterGraph steps = new LetterGraph(sets.size(), language.alphabet.size(), witness.steps());
    InclusionRules covering =
        new InclusionRules(new ReorderingDerivatives(terms, language.fixedSwaps(), false));
    int[][] moves = witness.steps();
    covering
        .startingWith(sets.get(0), "set 0 does not cover the expression")
        .closedUnder(
            moves.length,
            (i, step) -> {
              Set<RegexTerm> next = new LinkedHashSet<>(sets.get(moves[i][2]));
              sets.get(moves[i][0]).forEach(e -> covering.derive(e, moves[i][1], next, step));
            },
            (i, a, end) ->
                reject("closed", "set %d lacks a derivative of set %d", moves[i][2], moves[i][0]));
    int at =
        RunProof.replay(
            0, word.length, (set, i) -> sets.get(set).isEmpty() ? set : after(steps, set, word, i));
    require(
        sets.get(at).stream().noneMatch(e -> e.nullable),
        "nullable",
        "the word ends in set %d, which has a nullable derivative",
        at);
  }

  private static int after(LetterGraph steps, int set, int[] word, int position) {
    Set<Integer> next = steps.targets(set, word[position]);
    if (next.size() != 1) {
      throw reject("step", "set %d needs one step for the letter at position %d", set, position);
    }
    return next.iterator().next();
  }
}
