package org.tracecert.certificates.expressions.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;

/** What keeps the checker's memory in bounds, and lets a time limit end it. */
class ExpressionLimitsTest {
  @Test
  void aTermWithExponentiallyManyDerivativesExhaustsTheAllowance() {
    RegexLanguage language = RegexSyntax.language("a", "");
    RegexTerms terms = new RegexTerms(language, new Allowance(100_000));
    RegexTerm doubled = terms.expression;
    for (int i = 0; i < 12; i++) {
      doubled = terms.apply(Operator.PARALLEL, doubled, terms.sequence(doubled, terms.letter(1)));
    }
    RegexTerm huge = doubled;
    assertThatThrownBy(
            () -> new ReorderingDerivatives(terms, language.fixedSwaps(), false).parts(huge, 0))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aResultCountsOnceAndByItsLength() {
    MeteredMemo<List<Integer>> memo = new MeteredMemo<>(new Allowance(10_000));
    List<Integer> result = Collections.nCopies(1000, 7);
    assertThat(memo.get(1, 2, () -> result)).isSameAs(result);
    assertThat(memo.get(1, 2, List::of)).isSameAs(result);
    assertThat(memo.get(2, 1, List::of)).isEmpty();
    assertThatThrownBy(() -> memo.get(3, 0, () -> result)).isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aTermCountsByItsLetters() {
    RegexTerms terms = new RegexTerms(RegexSyntax.language("a", ""), new Allowance(1000));
    assertThat(terms.sequence(terms.expression, terms.letter(4000)).letters.length())
        .isEqualTo(4001);
    assertThatThrownBy(() -> terms.sequence(terms.letter(4000), terms.expression))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void anExpressionMayHaveAsManyEntriesAsTheLimit() {
    Alphabet alphabet = RegexSyntax.language("a", "").alphabet;
    List<Node> stars = new ArrayList<>(RegexSyntax.nodes("a"));
    while (stars.size() <= Node.MAX_NODES) {
      stars.add(Node.make(Operator.STAR, stars.size() - 1));
    }
    assertThat(new RegexLanguage(alphabet, stars.subList(0, Node.MAX_NODES)).letters())
        .isEqualTo(4);
    assertThatThrownBy(() -> new RegexLanguage(alphabet, stars))
        .hasMessageStartingWith("expression-size");
  }

  /** A sequence of n letters a is n - 1 new terms. */
  @Test
  void aTableMaySpellAHundredTermsForEachEntry() {
    List<Node> table = new ArrayList<>(RegexSyntax.nodes("a"));
    for (int power = 0; power < 11; power++) {
      table.add(Node.make(Operator.SEQUENCE, power, power));
    }
    for (int power : new int[] {5, 4, 2, 0}) {
      table.add(Node.make(Operator.SEQUENCE, power, table.size() - 1));
    }
    table.addAll(Collections.nCopies(21 - table.size(), Node.make(Operator.ONE)));
    RegexLanguage language = RegexSyntax.language("a", "");
    assertThat(
            RegexSyntax.text(new RegexTerms(language, Allowance.forTables()).table(table).get(15)))
        .hasSize(2101);
    table.set(20, Node.make(Operator.STAR, 0));
    assertThatThrownBy(() -> new RegexTerms(language, Allowance.forTables()).table(table))
        .hasMessageStartingWith("term-size");
  }

  @Test
  void derivingStopsAtTheFirstListThatIsNotListed() {
    RegexTerms terms = RegexSyntax.derivatives("", false).terms;
    Stream<List<RegexTerm>> endless =
        Stream.iterate(1, n -> n + 1).map(n -> Collections.nCopies(n, terms.one));
    assertThatThrownBy(
            () ->
                ListedDerivatives.compare(
                    List.of(List.of(terms.one)), endless.limit(100)::forEach, "listed", "no"))
        .isInstanceOf(Rejection.class);
  }

  @Test
  void loopsWithoutARuleHeedAnInterrupt() {
    ReorderingDerivatives derivatives = RegexSyntax.derivatives("", false);
    RegexTerm one = derivatives.terms.one;
    assertInterrupted(() -> derivatives.reorderable(one, one));
    assertInterrupted(() -> new InclusionRules(derivatives).covered(one, List.of()));
  }

  private static void assertInterrupted(Runnable work) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
