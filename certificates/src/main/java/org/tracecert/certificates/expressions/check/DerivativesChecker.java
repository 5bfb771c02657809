package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.DerivativesCertificate.Witness;

/** Checks that the derivatives along each prefix are those that the rules give from the last. */
final class DerivativesChecker {
  private DerivativesChecker() {}

  static String check(DerivativesCertificate certificate) {
    Problem problem = certificate.problem();
    Language language = new Language(problem.alphabet(), problem.expression());
    language.requireWord(problem.word());
    boolean refined = problem.style() == Style.REFINED;
    require(refined || problem.rank() == null, "rank", "only a refined derivative has a rank");
    Witness witness = certificate.witness();
    require(
        witness.prefixes().size() == problem.word().length,
        "prefixes",
        "the witness needs derivatives for each shorter prefix");
    long entries = witness.prefixes().stream().mapToLong(lists -> lists.length).sum();
    Terms terms = new Terms(language, entries + certificate.verdict().lists().length);
    Derivatives derivatives =
        new Derivatives(terms, language.swaps, problem.style() == Style.BRZOZOWSKI);
    Refinement refinement = new Refinement(derivatives, problem.rank());
    List<Term> table = terms.table(witness.terms());

    Set<Term> start = new HashSet<>();
    derivatives.add(terms.expression(), start);
    Set<List<Term>> current = singletons(start);
    for (int i = 0; i < problem.word().length; i++) {
      requireListed(current, Terms.rows(table, witness.prefixes().get(i)), i);
      int a = problem.word()[i];
      Set<List<Term>> next = new HashSet<>();
      for (List<Term> list : current) {
        next.addAll(
            refined ? refinement.step(list, a) : singletons(derivatives.parts(list.get(0), a)));
      }
      current = next;
    }
    List<Term> answer = terms.table(certificate.verdict().terms());
    requireListed(
        current, Terms.rows(answer, certificate.verdict().lists()), problem.word().length);
    return String.format(
        Locale.ROOT,
        "these are the %s%s of the expression along the word of %d letters, %s",
        switch (problem.style()) {
          case BRZOZOWSKI -> "summands of the Brzozowski derivative";
          case ANTIMIROV -> "Antimirov derivatives";
          case REFINED -> "refined derivatives";
        },
        problem.rank() == null ? "" : " of rank " + problem.rank(),
        problem.word().length,
        language.inWords());
  }

  private static Set<List<Term>> singletons(Collection<Term> terms) {
    return terms.stream().map(List::of).collect(Collectors.toSet());
  }

  private static void requireListed(Set<List<Term>> derived, List<List<Term>> listed, int length) {
    require(
        listed.size() == derived.size() && derived.equals(new HashSet<>(listed)),
        "derivatives",
        "the derivatives along the first %d letters are not the listed ones",
        length);
  }
}
