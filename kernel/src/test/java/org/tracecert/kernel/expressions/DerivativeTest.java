package org.tracecert.kernel.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three derivatives: their words by the definition, and their form by examples. */
class DerivativeTest {
  private final Definition ab = new Definition("ab");

  /** Proposition 5.33. */
  @Test
  void eachDerivativeHasWhatMayFollowTheLetter() {
    Random random = new Random(533);
    for (int round = 0; round < 40; round++) {
      Definition definition = Definition.random(random);
      Reordering reordering = definition.reordering;
      Expr e = definition.random(random, 3);
      Set<String> follows =
          definition.words(e).stream()
              .filter(word -> word.startsWith("b"))
              .map(word -> word.substring(1))
              .collect(Collectors.toSet());
      List<Expr> refined =
          new Refined(reordering)
              .step(List.of(e), 'b', Refined.UNBOUNDED).stream()
                  .map(definition.make::sequence)
                  .toList();
      for (List<Expr> derivatives :
          List.of(
              new Antimirov(reordering).parts(e, 'b'),
              List.of(new Brzozowski(reordering).derivative(e, 'b')),
              refined)) {
        assertThat(
                definition.words(derivatives).stream()
                    .filter(word -> word.length() < Definition.LONGEST)
                    .collect(Collectors.toSet()))
            .as(Definition.text(e))
            .isEqualTo(follows);
      }
    }
  }

  /** Along b, which may overtake a. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      a,          '',              ''
      b,          1,               1
      ba+bc+ba,   a c,             a c
      b(a+c),     (a+c),           a c
      ab,         a,               a
      cb,         '',              ''
      (a+c+1)b,   (a+1),           a 1
      b*b,        b*b 1,           b*b 1
      (ba+bc)d,   ad cd,           ad cd
      (a+cb+bc)*, a*c(a+(cb+bc))*, a*c(a+(cb+bc))*
      bc|bd,      (c|bd) (bc|d),   (c|bd) (bc|d)
      """)
  void partsAndSummands(String text, String parts, String summands) {
    Expr e = ab.read(text);
    assertThat(joined(new Antimirov(ab.reordering).parts(e, 'b'), " ")).isEqualTo(parts);
    assertThat(joined(Brzozowski.summands(new Brzozowski(ab.reordering).derivative(e, 'b')), " "))
        .isEqualTo(summands);
  }

  /** Definition 3.56, along b. Commas are written as dots. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      abc,        9, a.c
      abc,        0, ''
      abc+b,      1, a.c 1.1
      cb,         9, ''
      (ab)*,      9, a.(ab)*
      (a+b)*,     9, a*.(a+b)*
      abd|c,      9, 1.(ad|c)
      c|abd,      9, 1.(c|ad)
      c.a.b,      9, ''
      (a+c).b,    9, a.1.1 a.1
      (a+c).b,    1, a.1
      b.c,        2, 1.1.c 1.c
      a.ab.c,     2, a.a.c
      a.bd.c,     2, a.d.c
      a.abd.c,    2, ''
      a.a*bd*.c,  3, a.a*.d*.c a.d*.c a.a*.c a.c
      """)
  void refinedLists(String list, int rank, String expected) {
    assertThat(
            new Refined(ab.reordering)
                .step(list(list), 'b', rank).stream()
                    .map(next -> joined(next, "."))
                    .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  /** Proposition 3.58. */
  @ParameterizedTest
  @CsvSource({"1, true", "a*.1, true", "a*.b, false", "1.1.1, false"})
  void aFinalListHasOneBlockAndNothingOwed(String list, boolean accepts) {
    assertThat(Refined.accepts(list(list))).isEqualTo(accepts);
  }

  private List<Expr> list(String text) {
    return Pattern.compile("[.]").splitAsStream(text).map(ab::read).toList();
  }

  private static String joined(List<Expr> list, String separator) {
    return list.stream().map(Definition::text).collect(Collectors.joining(separator));
  }
}
