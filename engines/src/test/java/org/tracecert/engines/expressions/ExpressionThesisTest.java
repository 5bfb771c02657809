package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.engines.expressions.ExpressionAsker.AB;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.kernel.expressions.Scattering;

/** The worked examples of chapter 3 of Maarand's thesis, and those on expressions in chapter 5. */
class ExpressionThesisTest {
  private static final ExpressionAsker C_FREE =
      new ExpressionAsker("letters a b c\nindependent a c\nindependent b c");
  private static final String NESTED = "1 + a (1 + b (1 + a)) + b (1 + a (1 + b))";
  private static final String NO_UNIFORM_RANK =
      "a* b* c (a b)* (a* + b*) + (a b)* (a* + b*) c a* b*";

  @Test
  void section31PrefixesOfATrace() {
    assertThat(new ExpressionAsker("letters a b c").derive("a b c", "b", Style.ANTIMIROV))
        .isEmpty();
    assertThat(C_FREE.derive("a b c", "a", Style.ANTIMIROV)).containsExactly("b c");
    assertThat(C_FREE.derive("a b c", "c", Style.ANTIMIROV)).containsExactly("a b");
    assertThat(C_FREE.derive("a b c", "a c", Style.ANTIMIROV)).containsExactly("b");
  }

  @Test
  void example38ReorderingConcatenation() {
    assertThat(members(AB, "a b", 2)).containsExactlyInAnyOrder("ab", "ba");
    assertThat(members(AB, "(a a) b", 3)).containsExactlyInAnyOrder("aab", "aba", "baa");
    assertThat(members(AB, "a (b b)", 3)).containsExactlyInAnyOrder("abb", "bab", "bba");
  }

  @Test
  void example314DerivativesOfAWord() {
    assertThat(AB.derive("a b a c a b", "b", Style.ANTIMIROV)).containsExactly("a a c a b");
    assertThat(AB.derive("a b a c a b", "c", Style.ANTIMIROV)).isEmpty();
    assertThat(AB.derive("a b a c a b", "a a b c", Style.ANTIMIROV)).containsExactly("a b");
  }

  @Test
  void example319HasInfinitelyManyDerivativesAndNoAutomaton() {
    for (int n = 0; n < 5; n++) {
      for (Style style : List.of(Style.BRZOZOWSKI, Style.ANTIMIROV)) {
        assertThat(AB.derive("(a b)*", "b ".repeat(n), style))
            .containsExactly("a ".repeat(n) + "(a b)*");
      }
    }
    assertThat(AB.member("(a b)*", "b ".repeat(300) + "a ".repeat(300))).isTrue();
    assertThat(AB.member("(a b)*", "b ".repeat(300) + "a ".repeat(299))).isFalse();
    assertThat(AB.automaton("(a b)*", null).verdict().exact()).isFalse();
  }

  @Test
  void examples320And325And332() {
    assertThat(derived(NESTED, "a")).containsExactlyInAnyOrder("", "b", "ba", "ab", "bb");
    assertThat(derived(NESTED, "b")).containsExactlyInAnyOrder("", "a", "ab", "ba", "aa");
    assertThat(derived(NESTED, "a b")).containsExactlyInAnyOrder("", "a", "b");
    assertThat(derived(NESTED, "a a")).containsExactly("b");
    assertThat(AB.derive(NESTED, "a", Style.BRZOZOWSKI))
        .containsExactly("1", "b (1 + a)", "b", "b b");
    assertThat(AB.derive(NESTED, "a", Style.ANTIMIROV))
        .containsExactly("1 + b (1 + a)", "b (1 + b)");
  }

  @Test
  void examples322And327() {
    assertThat(C_FREE.derive("a + b a + c a", "a", Style.BRZOZOWSKI)).containsExactly("1", "c");
    assertThat(C_FREE.derive("a + b a + c a", "a", Style.ANTIMIROV)).containsExactly("1", "c");
    assertThat(new ExpressionAsker("letters a b c").derive("a + b a + c a", "a", Style.BRZOZOWSKI))
        .containsExactly("1");
  }

  @Test
  void proposition345IsRegularWithoutARank() {
    String expression = "(a b)* (a* + b*)";
    assertThat(members(AB, expression, 4)).hasSize(31);
    assertThat(degree(expression, "a a a a b b b b")).isEqualTo(4);
    assertThat(AB.automaton(expression, null).verdict().exact()).isFalse();
  }

  @Test
  void proposition348HasNoUniformRank() {
    for (int rank = 1; rank <= 3; rank++) {
      Automaton automaton = AB.automaton(NO_UNIFORM_RANK, rank).verdict();
      String half = "a".repeat(rank + 1) + "b".repeat(rank + 1);
      assertThat(AB.member(NO_UNIFORM_RANK, ExpressionAsker.spaced(half + "c" + half))).isTrue();
      assertThat(ExpressionBruteForce.accepts(automaton, half + "c" + half)).isFalse();
      assertThat(ExpressionBruteForce.accepts(automaton, "abcab")).isTrue();
      assertThat(automaton.exact()).isFalse();
    }
    assertThat(AB.automaton(NO_UNIFORM_RANK, null).verdict().exact()).isFalse();
  }

  @Test
  void example349NeedsThreeBlocksWithEitherWord() {
    assertThat(degree(NO_UNIFORM_RANK, ExpressionAsker.spaced("aaabbbcaaabbb"))).isEqualTo(3);
  }

  @Test
  void section342HasAStarConnectedExpressionForTheSameClosure() {
    assertThat(AB.looseStar(NO_UNIFORM_RANK)).isPresent();
    assertThat(AB.looseStar("(a + b)* c (a + b)*")).isEmpty();
    AutomatonCertificate certificate = AB.automaton("(a + b)* c (a + b)*", null);
    assertThat(certificate.verdict().states()).isEqualTo(2);
    assertThat(
            new ExpressionBruteForce(certificate.problem().alphabet(), 5)
                .accepted(certificate.verdict()))
        .isEqualTo(AB.language(NO_UNIFORM_RANK, 5));
  }

  @Test
  void proposition351HasUniformRankOneAndIsNotStarConnected() {
    String expression = "(a a + a b + b a + b b)*";
    assertThat(AB.looseStar(expression)).isPresent();
    assertThat(AB.automaton(expression, 1).verdict().exact()).isTrue();
    assertThat(AB.automaton(expression, null).verdict().exact()).isTrue();
  }

  @Test
  void example361HasUniformRankTwo() {
    String star = "(a a + a b + b)*";
    assertThat(AB.derive(star, "b", Style.REFINED))
        .containsExactly("(a a)* a, " + star, "(a a)*, " + star);
    assertThat(ExpressionAsker.texts(AB.derivatives(star, "b b", Style.REFINED, 2)))
        .contains("(a a)* a, (a a)* a, " + star, "(a a)* a, " + star);
    String thrice = "(a a)* a, ".repeat(3) + star;
    assertThat(AB.derive(star, "b b b", Style.REFINED)).contains(thrice);
    assertThat(ExpressionAsker.texts(AB.derivatives(star, "b b b", Style.REFINED, 2)))
        .doesNotContain(thrice);
    Automaton automaton = AB.automaton(star, 2).verdict();
    assertThat(automaton.exact()).isTrue();
    assertThat(ExpressionBruteForce.accepts(automaton, "bbbaaa")).isTrue();
  }

  @Test
  void example59ParallelCompositionGivesMoreThanTheClosure() {
    ExpressionAsker oneWay = new ExpressionAsker("letters a b c\ncommute a b");
    assertThat(members(oneWay, "a b || c", 3))
        .containsExactlyInAnyOrder("abc", "acb", "cab", "bac", "bca", "cba");
    assertThat(members(oneWay, "a b c + a c b + c a b", 3))
        .containsExactlyInAnyOrder("abc", "bac", "acb", "cab", "cba");
  }

  @Test
  void example520() {
    ExpressionAsker ask = new ExpressionAsker("letters a b c d e f g\ncommute c e");
    assertThat(ask.derive("a b || (c + d) e f + g", "e", Style.ANTIMIROV))
        .containsExactly("a b || c f");
  }

  private static List<String> members(ExpressionAsker ask, String expression, int longest) {
    return new ExpressionBruteForce(ask.read(expression, "").alphabet(), longest)
        .words().stream()
            .filter(word -> ask.member(expression, ExpressionAsker.spaced(word)))
            .toList();
  }

  private static Set<String> derived(String expression, String word) {
    DerivativesCertificate certificate = AB.derivatives(expression, word, Style.BRZOZOWSKI, null);
    return new ExpressionBruteForce(certificate.problem().alphabet(), 4)
        .language(certificate.verdict());
  }

  private static int degree(String expression, String word) {
    MembershipCertificate.Witness witness = AB.membership(expression, word).witness();
    return Scattering.highestDegree(((MembershipCertificate.Derivation) witness).positions());
  }
}
