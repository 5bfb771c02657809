package org.tracecert.kernel.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Definition 2.8, for relations that need not be symmetric. */
class ConnectednessTest {
  @Test
  void agreesWithEverySplitOfEveryShortWord() {
    Random random = new Random(28);
    for (int round = 0; round < 80; round++) {
      Definition definition = Definition.random(random);
      Expr e = definition.random(random, 2);
      assertThat(counterexample(definition, e).isPresent())
          .as(Definition.text(e))
          .isEqualTo(
              definition.words(e).stream().anyMatch(word -> splits(word, definition.relation)));
    }
  }

  /** The word, the letters that go ahead, and those that stay behind. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      ab,             (a+b)*,        ba b a
      ab,             aab+ba+abb,    ba b a
      ab,             ab+ba,         ab b a
      ab,             a|b,           ab b a
      ab,             acb,           ''
      ab,             a+b,           ''
      ab ac,          acb,           acb bc a
      ab cb,          acb,           acb b ac
      ab ac db,       acdb,          ''
      ab ac db dc,    acdb,          acdb bc ad
      ab ac db,       acdb+aaadb,    aaadb b ad
      ab ac db,       acdb+aaacb,    aaacb bc a
      ab ac cb dc db, acdb,          acdb bc ad
      ab ac cb db,    acdb,          acdb b acd
      ab ac db,       adcb+aaacb+ac, aaacb bc a
      ab ax xb ay zb zx wb wy xy, axyzb+aaxywb+ax, aaxywb by awx
      """)
  void namesAShortWordAndItsGroups(String swaps, String text, String expected) {
    Definition definition = new Definition(swaps);
    assertThat(counterexample(definition, definition.read(text)).orElse("")).isEqualTo(expected);
  }

  /** The counterexample as text, once it is found to be one. */
  private static Optional<String> counterexample(Definition definition, Expr e) {
    Optional<Connectedness.Disconnected> found =
        Connectedness.counterexample(e, definition.relation, () -> {});
    found.ifPresent(split -> assertThat(splits(text(split.word()), definition.relation)).isTrue());
    return found.map(
        split -> text(split.word()) + " " + text(split.ahead()) + " " + text(split.behind()));
  }

  private static boolean splits(String word, Commutation relation) {
    int[] letters = word.chars().distinct().toArray();
    return IntStream.range(1, (1 << letters.length) - 1)
        .anyMatch(ahead -> overtakes(ahead, letters, relation));
  }

  private static boolean overtakes(int ahead, int[] letters, Commutation relation) {
    for (int i = 0; i < letters.length; i++) {
      for (int j = 0; j < letters.length; j++) {
        if ((ahead >> i & 1) < (ahead >> j & 1) && !relation.maySwap(letters[i], letters[j])) {
          return false;
        }
      }
    }
    return true;
  }

  private static String text(List<Integer> letters) {
    return letters.stream().map(Character::toString).collect(Collectors.joining());
  }
}
