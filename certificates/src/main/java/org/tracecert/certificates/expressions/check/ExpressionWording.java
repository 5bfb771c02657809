package org.tracecert.certificates.expressions.check;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.check.TraceWording;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Stars;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.json.JsonNames;

/** Says in words what a certificate about an expression has proved. */
final class ExpressionWording {
  private static final String IN_CONTEXT =
      ", where a letter may overtake earlier ones of its own side of ||, each in the context"
          + " after the word so far and the overtaken letters before it";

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
    return "the automaton of %s%s accepts %s the language of the expression, reordered %s%s%s"
        .formatted(
            count(certificate.verdict().states(), "state"),
            rank == null ? "" : ", the refined one of rank " + rank + ",",
            certificate.verdict().exact() ? "exactly" : "an under-approximation of",
            relation(certificate.problem().alphabet()),
            stars(certificate.verdict().stars()),
            uniformRank(certificate.verdict().uniformRank()));
  }

  private static String stars(@Nullable Stars stars) {
    if (stars instanceof Disconnected) {
      return "; the expression is not star-connected, since the named star repeats the named word,"
          + " which is not connected";
    }
    return stars == null ? "" : "; the expression is star-connected";
  }

  private static String uniformRank(@Nullable UniformRank rank) {
    return rank == null ? "" : "; " + rank.words();
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String relation(Alphabet alphabet) {
    String relation =
        alphabet instanceof Alphabet.Recorded recorded
            ? "the relation "
                + JsonNames.of(recorded.relation())
                + TraceWording.ignoring(recorded.ignored())
            : "the given relation on " + alphabet.size() + " letters";
    return "under " + relation + (alphabet.dependsOnContext() ? IN_CONTEXT : "");
  }
}
