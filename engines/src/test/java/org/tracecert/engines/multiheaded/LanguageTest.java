package org.tracecert.engines.multiheaded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Move;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Output;

/** Two languages that are not context-free. */
class LanguageTest {
  /** An automaton with one state, whose each loop writes one letter with each head. */
  private record Loops(int heads, List<String> loops)
      implements MultiHeadedAutomaton<Integer, Character> {
    @Override
    public List<Integer> initial() {
      return List.of(0);
    }

    @Override
    public List<Move<Integer, Character>> moves(Integer state) {
      return loops.stream()
          .map(
              loop ->
                  IntStream.range(0, heads)
                      .mapToObj(head -> new Output<>(head, loop.charAt(head)))
                      .toList())
          .map(outputs -> new Move<>(outputs, 0))
          .toList();
    }

    @Override
    public boolean accepts(Integer state) {
      return true;
    }
  }

  /** The words that contain a factor. It guesses where the factor starts. */
  private record Containing(String factor) implements FiniteAutomaton<Integer, Character> {
    @Override
    public List<Integer> states() {
      return IntStream.rangeClosed(0, factor.length()).boxed().toList();
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> next(Integer matched, Character letter) {
      List<Integer> next = new ArrayList<>();
      if (matched == 0 || accepts(matched)) {
        next.add(matched);
      }
      if (!accepts(matched) && factor.charAt(matched) == letter) {
        next.add(matched + 1);
      }
      return next;
    }

    @Override
    public boolean accepts(Integer matched) {
      return matched == factor.length();
    }
  }

  private static final Loops ABC = new Loops(3, List.of("abc"));
  private static final Loops SQUARES = new Loops(2, List.of("aa", "bb"));

  @Test
  void threeHeadsWriteEquallyManyOfEachLetter() {
    assertThat(words("abc", 6).filter(word -> has(ABC, word)))
        .containsExactlyInAnyOrder("", "abc", "aabbcc");
  }

  @Test
  void twoHeadsWriteAWordTwice() {
    words("ab", 6)
        .forEach(
            word ->
                assertThat(has(SQUARES, word))
                    .as(word)
                    .isEqualTo(word.equals(word.substring(0, word.length() / 2).repeat(2))));
  }

  @Test
  void anIntersectionGivesAShortestWord() {
    assertThat(shortest(ABC, "abbbc")).contains("aaabbbccc");
    assertThat(shortest(SQUARES, "abba").orElseThrow()).isIn("abbabb", "bbabba");
  }

  @Test
  void anIntersectionCanBeEmpty() {
    assertThat(shortest(ABC, "ac")).isEmpty();
    assertThat(shortest(ABC, "aabc")).isEmpty();
  }

  @Test
  void theSearchKeepsToItsBudget() {
    var product = new Intersection<>(ABC, new Containing("aabc"));
    assertThrows(LimitReached.class, () -> new Language<>(product, new Budget(null, 3L)));
  }

  private static boolean has(Loops automaton, String word) {
    return Language.contains(
        automaton, word.chars().mapToObj(c -> (char) c).toList(), Budget.unlimited());
  }

  private static Optional<String> shortest(Loops automaton, String factor) {
    return new Language<>(new Intersection<>(automaton, new Containing(factor)), Budget.unlimited())
        .word()
        .map(word -> word.stream().map(String::valueOf).collect(Collectors.joining()));
  }

  private static Stream<String> words(String letters, int longest) {
    Stream<String> longer =
        longest == 0
            ? Stream.empty()
            : words(letters, longest - 1)
                .flatMap(word -> letters.chars().mapToObj(c -> word + (char) c));
    return Stream.concat(Stream.of(""), longer);
  }
}
