package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.engines.expressions.ExpressionAsker.AB;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.tests.support.Mutants;

/** A mutant that the checker accepts has a true claim, and a mangled text is read or refused. */
class ExpressionFuzzTest {
  private static final int LONGEST = 4;
  private static final int ROUNDS = 400;

  private final Random random = new Random(11);

  @Test
  void membership() {
    ExpressionAsker oneWay = new ExpressionAsker("letters a b c\ncommute a b\nindependent b c");
    for (String word : List.of("b a c b a", "b a c a", "c b a b")) {
      MembershipCertificate valid = oneWay.membership("(a b + c)* (1 + a || b)", word);
      assertThat(
              Mutants.confirmAccepted(
                  valid, MembershipCertificate.class, random, ROUNDS, ExpressionFuzzTest::confirm))
          .isPositive();
    }
  }

  @Test
  void derivatives() {
    for (Style style : Style.values()) {
      DerivativesCertificate valid = AB.derivatives("(a b + b)* c", "b a", style, null);
      assertThat(
              Mutants.confirmAccepted(
                  valid, DerivativesCertificate.class, random, ROUNDS, ExpressionFuzzTest::confirm))
          .isPositive();
    }
  }

  @Test
  void automata() {
    for (AutomatonCertificate valid :
        List.of(
            AB.automaton("(a a + b)* c", null),
            AB.automaton("(a b)*", 1),
            AB.automaton("a b (a + b)*", 1),
            AB.automaton("a b || c", 1))) {
      assertThat(
              Mutants.confirmAccepted(
                  valid, AutomatonCertificate.class, random, ROUNDS, ExpressionFuzzTest::confirm))
          .isPositive();
    }
  }

  @Test
  void expressions() {
    int refused = 0;
    for (int round = 0; round < Mutants.rounds(1000); round++) {
      boolean events = round % 10 == 0;
      String text =
          Mutants.text(
              events
                  ? "(T|w(x)|1 + \"U|fork(9)|2\")* T|end|3"
                  : "(a b + \"c\")* (1 || b* 0) # note\n a",
              random);
      try {
        Specification read =
            events
                ? Specification.readRecorded(
                    LogRelation.MEMORY,
                    Ignored.NOTHING,
                    Input.ofText("expression", text),
                    Input.ofText("w", ""))
                : AB.read(text, "");
        assertValid(MembershipEngine.solve(read.membership(), Budget.unlimited()));
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("expression:\\d+:\\d+: .+");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static void confirm(MembershipCertificate certificate) {
    MembershipCertificate.Problem problem = certificate.problem();
    Set<String> language =
        new ExpressionBruteForce(problem.alphabet(), problem.word().length)
            .language(problem.expression());
    assertThat(language.contains(ExpressionBruteForce.spelled(problem.word())))
        .isEqualTo(certificate.verdict() == MembershipCertificate.Verdict.MEMBER);
  }

  private static void confirm(DerivativesCertificate certificate) {
    DerivativesCertificate.Problem problem = certificate.problem();
    Set<String> language =
        new ExpressionBruteForce(problem.alphabet(), LONGEST + problem.word().length)
            .language(problem.expression());
    assertThat(
            new ExpressionBruteForce(problem.alphabet(), LONGEST).language(certificate.verdict()))
        .isEqualTo(
            ExpressionBruteForce.after(ExpressionBruteForce.spelled(problem.word()), language));
  }

  private static void confirm(AutomatonCertificate certificate) {
    ExpressionBruteForce definition =
        new ExpressionBruteForce(certificate.problem().alphabet(), LONGEST);
    Set<String> language = definition.language(certificate.problem().expression());
    Set<String> accepted = definition.accepted(certificate.verdict());
    assertThat(language.containsAll(accepted)).isTrue();
    assertThat(!certificate.verdict().exact() || accepted.equals(language)).isTrue();
  }
}
