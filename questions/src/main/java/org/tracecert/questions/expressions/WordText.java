package org.tracecert.questions.expressions;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;

/** Words and letters, kept short enough to print. */
public final class WordText {
  /** Of a longer word, only this many letters are shown unless more are asked for. */
  public static final int MOST_LETTERS = 40;

  private static final int LONGEST_LETTER = 200;

  private WordText() {}

  public static String of(Alphabet alphabet, int[] word) {
    return of(alphabet, word, MOST_LETTERS);
  }

  public static String of(Alphabet alphabet, int[] word, int most) {
    String shown =
        Arrays.stream(word)
            .limit(most)
            .mapToObj(a -> letter(alphabet, a))
            .collect(Collectors.joining(" "));
    String more = word.length > most ? " ... (" + word.length + " letters)" : "";
    return word.length == 0 ? "the empty word" : Printable.line(shown) + more;
  }

  public static String letter(Alphabet alphabet, int letter) {
    return StringUtils.abbreviate(alphabet.name(letter), LONGEST_LETTER);
  }
}
