package org.tracecert.kernel.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The thesis's examples of scatterings and reorderable parts, and the finiteness of derivatives.
 */
class ExamplesTest {
  private static final Commutation C_FREE = (x, y) -> (x == 'c') != (y == 'c');
  private static final Commutation AB = (x, y) -> x != y && x != 'c' && y != 'c';

  private final Expressions make = new Expressions(() -> {});
  private final Expr a = make.letter('a');
  private final Expr b = make.letter('b');
  private final Expr c = make.letter('c');

  @Test
  void scatteringsOfSection31() {
    assertThat(scatter("ab", "cacbc", C_FREE).orElseThrow().degree()).isEqualTo(2);
    assertThat(scatter("b", "cacbc", C_FREE)).isEmpty();
    assertThat(scatter("cccc", "cacbc", C_FREE)).isEmpty();
    Scattering scattering = scatter("ac", "ccabac", C_FREE).orElseThrow();
    assertThat(scattering.prefix()).isEqualTo(word("ca"));
    assertThat(scattering.residual()).isEqualTo(word("cbac"));
    assertThat(scattering.degree()).isEqualTo(2);
    assertThat(scatter("ca", "ccabac", C_FREE)).contains(scattering);
  }

  @ParameterizedTest
  @CsvSource({
    "aaa, aaabbbcababab, 1",
    "aab, aaabbbcababab, 2",
    "aaabbbcaaa, aaabbbcababab, 3",
    "aaa, abababcaaabbb, 3",
    "aaabbbcaaa, abababcaaabbb, 1",
    "aaabbbcabb, abababcaaabbb, 2",
    "bbb, ababab, 3",
    "bbb, bbabaa, 2"
  })
  void degreesOfExamples349And361(String prefix, String word, int degree) {
    assertThat(scatter(prefix, word, AB).orElseThrow().degree()).isEqualTo(degree);
  }

  @Test
  void theHighestDegreeIsThatOfTheWorstPrefix() {
    assertThat(Scattering.highestDegree(new int[] {3, 0, 4, 1, 5, 2})).isEqualTo(3);
    assertThat(Scattering.highestDegree(new int[] {0, 1, 3, 2, 4, 5})).isEqualTo(2);
    assertThat(Scattering.highestDegree(new int[] {2, 1, 0})).isEqualTo(1);
    assertThat(Scattering.highestDegree(new int[0])).isZero();
  }

  @Test
  void reorderablePartsOfExamples314And322() {
    Expr words = make.sum(make.one(), make.sum(a, make.sequence(a, b)));
    assertThat(under(AB).reorderablePart(words, 'b')).isSameAs(make.sum(make.one(), a));
    Expr e = make.sum(a, make.sum(make.sequence(b, a), make.sequence(c, a)));
    assertThat(under(C_FREE).reorderablePart(e, 'a')).isSameAs(make.zero());
    assertThat(under(C_FREE).reorderablePart(e, 'c')).isSameAs(make.sum(a, make.sequence(b, a)));
  }

  @Test
  void reorderablePartsOfExample514() {
    Reordering oneWay = under((x, y) -> (x == 'a' && y == 'b') || (x == 'c' && y == 'a'));
    Expr start = make.parallel(a, make.one());
    Expr e = make.sequence(List.of(start, a, make.sum(a, make.sum(b, c)), a, make.star(a)));
    assertThat(oneWay.reorderablePart(e, 'a')).isSameAs(make.zero());
    assertThat(oneWay.reorderablePart(e, 'b'))
        .isSameAs(make.sequence(List.of(a, a, a, a, make.star(a))));
    assertThat(oneWay.reorderablePart(e, 'c')).isSameAs(make.zero());
  }

  @Test
  void aStarConnectedExpressionHasFinitelyManyDerivativesOfEachKind() {
    Expr e = make.star(make.sum(make.sequence(a, a), make.sum(b, make.sequence(List.of(a, c, b)))));
    Antimirov antimirov = new Antimirov(under(AB));
    Brzozowski brzozowski = new Brzozowski(under(AB));
    assertThat(reachable(e, antimirov::parts)).isBetween(2, 99);
    assertThat(reachable(e, (d, x) -> List.of(brzozowski.derivative(d, x)))).isBetween(2, 99);
    assertThat(reachable(make.star(make.sequence(a, b)), antimirov::parts)).isGreaterThan(99);
  }

  private int reachable(Expr start, BiFunction<Expr, Integer, List<Expr>> step) {
    Set<Expr> seen = new HashSet<>(List.of(start));
    Deque<Expr> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && seen.size() < 100) {
      Expr e = open.remove();
      for (int letter : word("abc")) {
        step.apply(e, letter).stream().filter(seen::add).forEach(open::add);
      }
    }
    return seen.size();
  }

  private Reordering under(Commutation relation) {
    return new Reordering(make, 'd', relation);
  }

  private static Optional<Scattering> scatter(String prefix, String word, Commutation relation) {
    return Scattering.of(word(prefix), word(word), relation);
  }

  private static List<Integer> word(String letters) {
    return letters.chars().boxed().toList();
  }
}
