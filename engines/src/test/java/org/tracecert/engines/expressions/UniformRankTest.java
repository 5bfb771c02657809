package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Scattered;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.engines.Budget;
import org.tracecert.tests.support.Mutants;

/** The bounds on the uniform rank, against Definition 3.46 on short words. */
class UniformRankTest {
  private static final int LONGEST = 6;

  @Property(tries = 30, seed = "1")
  void theBoundsAgreeWithTheDefinition(@ForAll long seed) {
    RandomExpression question = RandomExpression.of(new Random(seed), 6);
    String expression = question.expression().replace("||", "");
    Budget budget = new Budget(null, 600L);
    AutomatonCertificate certificate =
        AutomatonEngine.leastRank(question.ask().read(expression, "").automaton(null), budget)
            .certificate();
    Checker.check(certificate);
    UniformRank bounds = certificate.verdict().uniformRank();
    if (bounds == null) {
      assertThat(budget.exhausted()).isTrue();
      return;
    }
    ExpressionBruteForce definition =
        new ExpressionBruteForce(certificate.problem().alphabet(), LONGEST);
    Set<String> ordinary = new ExpressionAsker("letters a b c d").language(expression, LONGEST);
    Scattered scattered = certificate.witness().scattered();
    if (scattered != null && scattered.word().length <= LONGEST) {
      assertThat(rankOf(ExpressionBruteForce.spelled(scattered.word()), ordinary, definition))
          .as("%s", question)
          .isEqualTo(bounds.atLeast());
    }
    Integer most = bounds.atMost();
    if (most != null) {
      question
          .ask()
          .language(expression, LONGEST - 1)
          .forEach(
              word -> assertThat(rankOf(word, ordinary, definition)).isLessThanOrEqualTo(most));
    }
  }

  @Test
  void theThesisExamplesHaveTheirRanks() {
    assertThat(bounds("1")).isEqualTo(new UniformRank(0, 0));
    assertThat(bounds("a b")).isEqualTo(new UniformRank(1, 1));
    assertThat(bounds("(a a + a b + b a + b b)*")).isEqualTo(new UniformRank(1, 1));
    assertThat(bounds("(a a + a b + b)*")).isEqualTo(new UniformRank(2, 2));
    assertThat(bounds("a b a b a b")).isEqualTo(new UniformRank(3, 3));
  }

  @Test
  void aLanguageWithoutRankGetsOnlyALowerBound() {
    assertThat(bounds("(a b)*"))
        .isEqualTo(new UniformRank(AutomatonEngine.HIGHEST_UNIFORM_RANK, null));
  }

  @Test
  void noDamagedCertificateWithFalseStarsOrRanksIsAccepted() {
    CertificateCatalog catalog = new CertificateCatalog("contexts-and-stars");
    Random random = new Random(1);
    for (String question :
        List.of(
            "stars of (a c b + a b)*",
            "stars of (a b c d)*, where only neighbours depend",
            "least rank of a b a b")) {
      AutomatonCertificate valid = (AutomatonCertificate) catalog.get(question);
      assertThat(
              Mutants.confirmAccepted(
                  valid, AutomatonCertificate.class, random, 300, UniformRankTest::confirm))
          .isPositive();
    }
  }

  private static void confirm(AutomatonCertificate mutant) {
    AutomatonCertificate.Problem problem = mutant.problem();
    RegexWorkspace workspace =
        new RegexWorkspace(problem.alphabet(), problem.expression(), () -> {});
    assertThat(mutant.verdict().stars())
        .hasSameClassAs(StarSearch.of(workspace, Budget.unlimited()).verdict());
    UniformRank claimed = mutant.verdict().uniformRank();
    if (claimed != null) {
      UniformRank found =
          AutomatonEngine.leastRank(problem, Budget.unlimited())
              .certificate()
              .verdict()
              .uniformRank();
      assertThat(Objects.requireNonNull(found).atLeast())
          .isBetween(claimed.atLeast(), claimed.atMost());
    }
  }

  private static @Nullable UniformRank bounds(String expression) {
    return ExpressionAsker.AB.leastRank(expression).verdict().uniformRank();
  }

  /**
   * The least, over the ordinary words that can become this one, of the most blocks of a prefix.
   */
  private static int rankOf(String word, Set<String> ordinary, ExpressionBruteForce definition) {
    return ordinary.stream()
        .filter(source -> source.length() == word.length())
        .mapToInt(source -> mostBlocks(word, source, definition))
        .min()
        .orElseThrow();
  }

  private static int mostBlocks(String word, String source, ExpressionBruteForce definition) {
    StringBuilder left = new StringBuilder(source);
    int most = 0;
    for (char letter : word.toCharArray()) {
      int at = left.indexOf(String.valueOf(letter));
      if (at < 0
          || !left.substring(0, at)
              .chars()
              .allMatch(a -> a == '_' || definition.maySwap(a, letter))) {
        return Integer.MAX_VALUE;
      }
      left.setCharAt(at, '_');
      most = Math.max(most, (int) Pattern.compile("_+").matcher(left).results().count());
    }
    return most;
  }
}
