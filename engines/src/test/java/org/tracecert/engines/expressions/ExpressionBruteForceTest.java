package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.expressions.Specification;

/** The engines against the definition, for symmetric and one-way relations, with and without ||. */
class ExpressionBruteForceTest {
  private static final int LONGEST = 5;

  @Property(tries = 300, seed = "1")
  void membershipIsThatOfTheDefinition(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 9);
    Set<String> language = question.ask().language(question.expression(), LONGEST);
    for (int i = 0; i < 12; i++) {
      String word = i % 2 == 0 ? question.word(random, LONGEST) : question.member(random, language);
      assertThat(question.ask().member(question.expression(), ExpressionAsker.spaced(word)))
          .as("%s in %s", word, question)
          .isEqualTo(language.contains(word));
    }
  }

  @Property(tries = 200, seed = "2")
  void theThreeDerivativesHaveWhatMayFollow(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 7);
    Set<String> language = question.ask().language(question.expression(), LONGEST);
    String prefix = StringUtils.left(question.member(random, language), random.nextInt(4));
    for (Style style : Style.values()) {
      Set<String> words = new HashSet<>();
      // Reading the printed derivatives back also tests the printer.
      for (String text :
          question.ask().derive(question.expression(), ExpressionAsker.spaced(prefix), style)) {
        words.addAll(
            question
                .ask()
                .language("(" + text.replace(",", ") (") + ")", LONGEST - prefix.length()));
      }
      assertThat(words)
          .as("%s along %s of %s", style, prefix, question)
          .isEqualTo(ExpressionBruteForce.after(prefix, language));
    }
  }

  @Property(tries = 300, seed = "3")
  void aStarConnectedExpressionHasAnExactAutomaton(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 8);
    if (question.ask().looseStar(question.expression()).isEmpty()) {
      AutomatonCertificate certificate = question.ask().automaton(question.expression(), null);
      ExpressionBruteForce definition =
          new ExpressionBruteForce(certificate.problem().alphabet(), LONGEST);
      assertThat(certificate.verdict().exact()).isTrue();
      assertThat(definition.accepted(certificate.verdict()))
          .as("%s", question)
          .isEqualTo(definition.language(certificate.problem().expression()));
    }
  }

  @Property(tries = 150, seed = "4")
  void aTruncatedAutomatonIsExactWhenItSaysSoAndNeverAcceptsMore(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 5);
    boolean finite = question.ask().looseStar(question.expression()).isEmpty();
    if (finite || !question.expression().contains("||")) {
      AutomatonCertificate certificate =
          question.ask().automaton(question.expression(), random.nextInt(3));
      ExpressionBruteForce definition =
          new ExpressionBruteForce(certificate.problem().alphabet(), LONGEST);
      Set<String> language = definition.language(certificate.problem().expression());
      Set<String> accepted = definition.accepted(certificate.verdict());
      assertThat(language.containsAll(accepted)).as("%s", question).isTrue();
      assertThat(!certificate.verdict().exact() || accepted.equals(language))
          .as("%s", question)
          .isTrue();
    }
  }

  @Property(tries = 300, seed = "5")
  void aStarFailsWhenSomeWordOfItsBodySplits(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 5);
    Specification read = question.ask().read(question.expression(), "");
    ExpressionBruteForce definition = new ExpressionBruteForce(read.alphabet(), LONGEST + 1);
    OptionalInt first =
        IntStream.range(0, read.expression().size())
            .filter(i -> read.expression().get(i).op() == Node.Operator.STAR)
            .filter(
                i -> body(definition, read, i).stream().anyMatch(word -> splits(definition, word)))
            .findFirst();
    Optional<Disconnected> found = question.ask().looseStar(question.expression());
    assertThat(found.map(Disconnected::star).orElse(-1))
        .as("%s", question)
        .isEqualTo(first.orElse(-1));
    found.ifPresent(
        star -> {
          String word = ExpressionBruteForce.spelled(star.word());
          assertThat(splits(definition, word)).isTrue();
          assertThat(body(definition, read, star.star())).contains(word);
        });
  }

  private static Set<String> body(ExpressionBruteForce definition, Specification read, int star) {
    return definition.language(read.expression(), read.expression().get(star).of()[0]);
  }

  private static boolean splits(ExpressionBruteForce definition, String word) {
    int all = word.chars().reduce(0, (set, a) -> set | 1 << (a - 'a'));
    for (int ahead = (all - 1) & all; ahead > 0; ahead = (ahead - 1) & all) {
      int set = ahead;
      IntPredicate isAhead = a -> (set >> (a - 'a') & 1) != 0;
      if (word.chars()
          .filter(isAhead)
          .allMatch(
              b -> word.chars().filter(isAhead.negate()).allMatch(a -> definition.maySwap(a, b)))) {
        return true;
      }
    }
    return false;
  }
}
