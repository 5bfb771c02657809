package org.tracecert.certificates.judges;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;

/** A judge must say so where it confirms less than the certificate claims. */
class ExpressionScopesTest {
  private static final Alphabet NONE =
      new Alphabet.Table(new Relation(List.of(), List.of(), new int[0][], new int[0][][]));

  @Test
  void derivativesOfARankAreConfirmedInPart() {
    assertThat(derivatives(null))
        .isEqualTo(
            Scope.whole(
                "the listed derivatives have exactly the words that may follow the given one"));
    assertThat(derivatives(1).toString()).contains("only words", "all those of this rank");
  }

  @Test
  void anAutomatonOfARankIsConfirmedInPartUnlessItIsExact() {
    String only = "the automaton accepts only words of the expression";
    assertThat(automaton(1, true))
        .isEqualTo(Scope.whole("the automaton accepts exactly the words of the expression"));
    assertThat(automaton(null, false)).isEqualTo(Scope.whole(only));
    assertThat(automaton(1, false))
        .isEqualTo(Scope.part(only, "it accepts all those of this rank"));
  }

  private static Scope derivatives(@Nullable Integer rank) {
    return ExpressionScopes.of(
        new DerivativesCertificate(
            new DerivativesCertificate.Problem(
                NONE, List.of(), new int[0], DerivativesCertificate.Style.REFINED, rank),
            new DerivativesCertificate.Derivatives(List.of(), new int[0][]),
            new DerivativesCertificate.Witness(List.of(), List.of())));
  }

  private static Scope automaton(@Nullable Integer rank, boolean exact) {
    return ExpressionScopes.of(
        new AutomatonCertificate(
            new AutomatonCertificate.Problem(NONE, List.of(), rank),
            new AutomatonCertificate.Automaton(0, new int[0], new int[0][], exact, null, null),
            new AutomatonCertificate.Witness(List.of(), new int[0][], null, null, null)));
  }
}
