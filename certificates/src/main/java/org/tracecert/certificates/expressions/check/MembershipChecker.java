package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;

/** Checks {@code member} and {@code non-member}. */
final class MembershipChecker {
  private MembershipChecker() {}

  static String check(MembershipCertificate certificate) {
    Problem problem = certificate.problem();
    Language language = new Language(problem.alphabet(), problem.expression());
    language.requireWord(problem.word());
    boolean member = certificate.verdict() == Verdict.MEMBER;
    require(
        member == (certificate.witness() instanceof Derivation),
        "verdict",
        "the witness is one for the other verdict");
    if (certificate.witness() instanceof Derivation derivation) {
      DerivationTree.check(language, problem.word(), derivation);
    } else {
      closedSets(language, problem.word(), (ClosedSets) certificate.witness());
    }
    return String.format(
        Locale.ROOT,
        "the word of %s is %s the language of the expression, reordered %s",
        Language.lengthInWords(problem.word()),
        member ? "in" : "not in",
        language.inWords());
  }

  /**
   * Proposition 5.33: a word of the language leads from the expression to a nullable derivative.
   */
  private static void closedSets(Language language, int[] word, ClosedSets witness) {
    Terms terms =
        new Terms(
            language,
            Allowance.forTables(
                language.expression.size(), witness.terms().size(), witness.steps().length));
    List<List<Term>> sets = Terms.rows(terms.table(witness.terms()), witness.sets());
    Graph steps = new Graph(sets.size(), language.alphabet.size(), witness.steps());
    Covering covering = new Covering(new Derivatives(terms, language.swaps, false));
    require(
        covering.covered(terms.expression, sets.get(0)),
        "closed-start",
        "set 0 does not cover the expression");
    for (int[] step : witness.steps()) {
      Set<Term> next = new LinkedHashSet<>(sets.get(step[2]));
      require(
          sets.get(step[0]).stream().allMatch(e -> covering.derivativesCovered(e, step[1], next)),
          "closed",
          "set %d lacks a derivative of set %d",
          step[2],
          step[0]);
    }
    int at = 0;
    for (int i = 0; i < word.length && !sets.get(at).isEmpty(); i++) {
      Set<Integer> next = steps.targets(at, word[i]);
      if (next.size() != 1) {
        throw reject("step", "set %d needs one step for the letter at position %d", at, i);
      }
      at = next.iterator().next();
    }
    require(
        sets.get(at).stream().noneMatch(e -> e.nullable),
        "nullable",
        "the word ends in set %d, which has a nullable derivative",
        at);
  }
}
