package org.tracecert.kernel.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How expressions are made and kept. */
class ExpressionsTest {
  private final Definition ab = new Definition("ab");

  @ParameterizedTest
  @CsvSource({
    "0+a, a", "a+0, a", "a+a, a", "a+b, (a+b)", "0a, 0", "a0, 0", "1a, a", "a1, a",
    "0|a, 0", "a|0, 0", "1|a, a", "a|1, a", "a|a, (a|a)", "0*, 1", "1*, 1", "a**, a*",
    "(ab)c, abc", "a*a*, a*", "a*a*b, a*b", "(ba*)a*, ba*", "a*b*, a*b*", "aa, aa"
  })
  void equations(String text, String simplified) {
    assertThat(Definition.text(ab.read(text))).isEqualTo(simplified);
    assertThat(ab.read(text)).isSameAs(ab.read(simplified));
  }

  @ParameterizedTest
  @CsvSource({
    "0, false, 1",
    "1, true, 0",
    "a, false, 1",
    "a*, true, 1",
    "a+1, true, 1",
    "1+a, true, 1",
    "a+b, false, 1",
    "a*b*, true, 2",
    "a*b, false, 2",
    "ab*c*, false, 3",
    "a*|b*, true, 1",
    "a*|b, false, 1"
  })
  void nullableAndLength(String text, boolean nullable, int length) {
    assertThat(ab.read(text).nullable()).isEqualTo(nullable);
    assertThat(ab.read(text).length()).isEqualTo(length);
  }

  /** Engines sort and hash by these numbers, so the bytes of a certificate depend on them. */
  @Test
  void expressionsAreNumberedAsTheyAreMade() {
    assertThat(Stream.of("0", "1", "a", "b", "ab", "a", "a+b").map(ab::read))
        .allMatch(e -> e.hashCode() == e.id())
        .map(Expr::id)
        .containsExactly(0, 1, 2, 3, 4, 2, 5);
  }

  @Test
  void lettersAreSetsOfAnySize() {
    Expressions make = ab.make;
    LetterSet few = make.sum(make.letter(0), make.letter(63)).letters();
    LetterSet more =
        make.sequence(List.of(make.letter(200), make.letter(63), make.letter(0))).letters();
    assertThat(more.toArray()).containsExactly(0, 63, 200);
    assertThat(IntStream.range(0, 300).filter(more::contains)).containsExactly(0, 63, 200);
    assertThat(few.within(more)).isTrue();
    assertThat(more.within(few)).isFalse();
    assertThat(make.letter(199).letters().within(more)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "aa*, b, true",
    "a, bb, true",
    "1, c, true",
    "b, a, false",
    "a+c, b, false",
    "a, b+c, false"
  })
  void expressionsSwapIfAllTheirLettersDo(String earlier, String later, boolean swap) {
    assertThat(ab.reordering.maySwap(ab.read(earlier), ab.read(later))).isEqualTo(swap);
  }

  @Test
  void letterZeroIsOvertakenOnlyWhereTheRelationSaysSo() {
    Expr e = ab.make.star(ab.make.letter(0));
    assertThat(new Reordering(ab.make, 2, (x, y) -> x < y).reorderablePart(e, 1)).isSameAs(e);
    assertThat(new Reordering(ab.make, 2, Commutation.NONE).reorderablePart(e, 1))
        .isSameAs(ab.make.one());
  }

  @Test
  void aMemoKeepsEveryPairApartAsItGrows() {
    Memo<Integer> memo = new Memo<>();
    IntStream.range(0, 900).forEach(i -> memo.put(i / 30, i % 30, i));
    assertThat(IntStream.range(0, 900).filter(i -> !Objects.equals(memo.get(i / 30, i % 30), i)))
        .isEmpty();
    assertThat(memo.get(30, 0)).isNull();
  }

  @Test
  void theCallerCanStopEachKindOfWork() {
    AtomicBoolean stop = new AtomicBoolean();
    Runnable tick =
        () -> {
          if (stop.get()) {
            throw new CancellationException();
          }
        };
    Definition definition = new Definition("ab", tick);
    Expr a = definition.read("a");
    Expr sum = definition.read("a+b");
    stop.set(true);
    List<Runnable> works =
        List.of(
            () -> definition.make.star(a),
            () -> new Inclusion(definition.reordering).within(a, sum),
            () -> new Refined(definition.reordering).step(List.of(a), 'a', 1),
            () -> Connectedness.counterexample(sum, definition.relation, tick));
    works.forEach(work -> assertThatThrownBy(work::run).isInstanceOf(CancellationException.class));
  }
}
