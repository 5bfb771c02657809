package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.DerivativesCertificate.Witness;
import org.tracecert.certificates.expressions.Node;

/** Checks that the derivatives along each prefix are those that the rules give from the last. */
final class DerivativesChecker {
  private final Derivatives derivatives;
  private final Refinement refinement;
  private final boolean refined;

  private DerivativesChecker(Problem problem, Language language, Terms terms) {
    this.derivatives = new Derivatives(terms, language.swaps, problem.style() == Style.BRZOZOWSKI);
    this.refinement = new Refinement(derivatives, problem.rank());
    this.refined = problem.style() == Style.REFINED;
    require(refined || problem.rank() == null, "rank", "only a refined derivative has a rank");
  }

  static String check(DerivativesCertificate certificate) {
    Problem problem = certificate.problem();
    Witness witness = certificate.witness();
    Language language = new Language(problem.alphabet(), problem.expression());
    language.requireWord(problem.word());
    require(
        witness.prefixes().size() == problem.word().length,
        "prefixes",
        "the witness needs derivatives for each shorter prefix");
    List<Node> answer = certificate.verdict().terms();
    Terms terms =
        new Terms(
            language,
            Allowance.forTables(language.expression.size(), witness.terms().size(), answer.size()));
    List<Term> table = terms.table(witness.terms());
    List<List<List<Term>>> listed = new ArrayList<>();
    witness.prefixes().forEach(lists -> listed.add(Terms.rows(table, lists)));
    listed.add(Terms.rows(terms.table(answer), certificate.verdict().lists()));
    new DerivativesChecker(problem, language, terms).follow(problem.word(), listed);
    return String.format(
        Locale.ROOT,
        "these are the %s%s of the expression along the word of %s, %s",
        switch (problem.style()) {
          case BRZOZOWSKI -> "summands of the Brzozowski derivative";
          case ANTIMIROV -> "Antimirov derivatives";
          case REFINED -> "refined derivatives";
        },
        problem.rank() == null ? "" : " of rank " + problem.rank(),
        Language.lengthInWords(problem.word()),
        language.inWords());
  }

  /** {@code listed} has the lists along each prefix of the word, up to the whole. */
  private void follow(int[] word, List<List<List<Term>>> listed) {
    Set<Term> start = new HashSet<>();
    derivatives.add(derivatives.terms.expression, start);
    requireListed(listed, 0, found -> start.stream().map(List::of).forEach(found));
    for (int i = 0; i < word.length; i++) {
      List<List<Term>> before = listed.get(i);
      int a = word[i];
      requireListed(listed, i + 1, found -> before.forEach(list -> step(list, a, found)));
    }
  }

  private void step(List<Term> list, int a, Consumer<List<Term>> found) {
    if (refined) {
      refinement.step(list, a, found);
    } else {
      derivatives.parts(list.get(0), a).stream().map(List::of).forEach(found);
    }
  }

  private static void requireListed(
      List<List<List<Term>>> listed, int length, Consumer<Consumer<List<Term>>> derivation) {
    Listing.compare(
        listed.get(length),
        derivation,
        agree ->
            require(
                agree,
                "derivatives",
                "the derivatives along the first %d letters are not the listed ones",
                length));
  }
}
