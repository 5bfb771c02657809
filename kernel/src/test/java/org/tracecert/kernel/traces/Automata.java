package org.tracecert.kernel.traces;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Relations and words over the letters a, b, c and so on, written out. */
final class Automata {
  private Automata() {}

  /** The independent pairs of each context are given as in {@code "ab cd"}. */
  static ContextAutomaton of(int[][] next, String... pairs) {
    int letters = next[0].length;
    int[][][] independent = new int[next.length][letters][];
    for (int q = 0; q < next.length; q++) {
      String here = pairs[q];
      Arrays.setAll(
          independent[q],
          a ->
              IntStream.range(0, letters)
                  .filter(
                      b -> here.contains(text(List.of(a, b))) || here.contains(text(List.of(b, a))))
                  .toArray());
    }
    return new ContextAutomaton(next, independent);
  }

  static List<Integer> word(String text) {
    return text.chars().mapToObj(letter -> letter - 'a').toList();
  }

  /** The letters of a word's form, with the steps flattened. */
  static List<Integer> letters(Normalized form, List<Integer> word) {
    return Arrays.stream(form.order()).mapToObj(word::get).toList();
  }

  static String text(List<Integer> word) {
    return word.stream()
        .map(letter -> Character.toString('a' + letter))
        .collect(Collectors.joining());
  }
}
