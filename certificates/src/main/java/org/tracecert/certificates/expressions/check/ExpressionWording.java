package org.tracecert.certificates.expressions.check;

import org.tracecert.certificates.equivalence.check.TraceWording;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;

/** Says in words what a certificate about an expression has proved. */
final class ExpressionWording {
  private ExpressionWording() {}

  static String of(MembershipCertificate certificate) {
    return "the word of %s is %s the language of the expression, reordered %s"
        .formatted(
            count(certificate.problem().word().length, "letter"),
            certificate.verdict() == MembershipCertificate.Verdict.MEMBER ? "in" : "not in",
            relation(certificate.problem().alphabet()));
  }

  static String of(DerivativesCertificate certificate) {
    DerivativesCertificate.Problem problem = certificate.problem();
    return "these are the %s%s of the expression along the word of %s, %s"
        .formatted(
            switch (problem.style()) {
              case BRZOZOWSKI -> "summands of the Brzozowski derivative";
              case ANTIMIROV -> "Antimirov derivatives";
              case REFINED -> "refined derivatives";
            },
            problem.rank() == null ? "" : " of rank " + problem.rank(),
            count(problem.word().length, "letter"),
            relation(problem.alphabet()));
  }

  static String of(AutomatonCertificate certificate) {
    Integer rank = certificate.problem().rank();
    return "the automaton of %s%s accepts %s the language of the expression, reordered %s"
        .formatted(
            count(certificate.verdict().states(), "state"),
            rank == null ? "" : ", the refined one of rank " + rank + ",",
            certificate.verdict().exact() ? "exactly" : "an under-approximation of",
            relation(certificate.problem().alphabet()));
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String relation(Alphabet alphabet) {
    if (alphabet instanceof Alphabet.Memory memory) {
      return "under the relation memory" + TraceWording.ignoring(memory.ignored());
    }
    return "under the given relation on " + alphabet.size() + " letters";
  }
}
