package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.DerivativesCertificate.Witness;
import org.tracecert.certificates.expressions.Node;

/** Checks that the derivatives along each prefix are those that the rules give from the last. */
final class DerivativesChecker {
  private final ReorderingDerivatives derivatives;
  private final RefinedDerivatives refinement;
  private final boolean refined;

  private DerivativesChecker(Problem problem, RegexLanguage language, RegexTerms terms) {
    this.derivatives =
        new ReorderingDerivatives(
            terms, language.fixedSwaps(), problem.style() == Style.BRZOZOWSKI);
    this.refinement = new RefinedDerivatives(derivatives, problem.rank());
    this.refined = problem.style() == Style.REFINED;
    require(refined || problem.rank() == null, "rank", "only a refined derivative has a rank");
  }

  static String check(DerivativesCertificate certificate) {
    Problem problem = certificate.problem();
    Witness witness = certificate.witness();
    RegexLanguage language = new RegexLanguage(problem.alphabet(), problem.expression());
    language.requireWord(problem.word());
    require(
        witness.prefixes().size() == problem.word().length,
        "prefixes",
        "the witness needs derivatives for each shorter prefix");
    List<Node> answer = certificate.verdict().terms();
    RegexTerms terms = new RegexTerms(language, witness.terms().size() + answer.size());
    List<RegexTerm> table = terms.table(witness.terms());
    List<List<List<RegexTerm>>> listed = new ArrayList<>();
    witness.prefixes().forEach(lists -> listed.add(RegexTerms.rows(table, lists)));
    listed.add(RegexTerms.rows(terms.table(answer), certificate.verdict().lists()));
    new DerivativesChecker(problem, language, terms).follow(problem.word(), listed);
    return ExpressionWording.of(certificate);
  }

  /** {@code listed} has the lists along each prefix of the word, up to the whole. */
  private void follow(int[] word, List<List<List<RegexTerm>>> listed) {
    Set<RegexTerm> start = new HashSet<>();
    derivatives.add(derivatives.terms.expression, start);
    requireListed(listed, 0, found -> start.stream().map(List::of).forEach(found));
    for (int i = 0; i < word.length; i++) {
      List<List<RegexTerm>> before = listed.get(i);
      int a = word[i];
      requireListed(listed, i + 1, found -> before.forEach(list -> step(list, a, found)));
    }
  }

  private void step(List<RegexTerm> list, int a, Consumer<List<RegexTerm>> found) {
    if (refined) {
      refinement.step(list, a, found);
    } else {
      derivatives.parts(list.get(0), a).stream().map(List::of).forEach(found);
    }
  }

  private static void requireListed(
      List<List<List<RegexTerm>>> listed,
      int length,
      Consumer<Consumer<List<RegexTerm>>> derivation) {
    String failure = "the derivatives along the first %d letters are not the listed ones";
    ListedDerivatives.compare(listed.get(length), derivation, "derivatives", failure, length);
  }
}
