package org.tracecert.lean;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.Unstatable;

/**
 * The constants of a generated module: the problem or the witness. The kernel gets lists written
 * out. The compiler gets text, which Lean reads far faster and then decodes itself.
 */
final class LeanDefinitions {
  private static final int PER_LINE = 16;

  private final String module;
  private final LeanEvaluator evaluator;
  private final StringBuilder source = new StringBuilder();

  /** The module is the one of the library that defines the types of the constants. */
  LeanDefinitions(String module, LeanEvaluator evaluator) {
    this.module = module;
    this.evaluator = evaluator;
  }

  String module() {
    return module;
  }

  LeanEvaluator evaluator() {
    return evaluator;
  }

  CharSequence source() {
    return source;
  }

  /** Users' text must have gone through {@link #names} or {@link #events}. */
  LeanDefinitions define(String constant, String type, String value) {
    source.append("\ndef " + constant + " : " + type + " :=\n  ").append(value).append('\n');
    return this;
  }

  /** Any text is safe here. */
  LeanDefinitions comment(String text) {
    source.append('\n').append(asComment(text));
    return this;
  }

  static String asComment(String text) {
    return "-- " + text.replaceAll("[^ -~]", "?") + "\n";
  }

  /** A {@code List Event}, given as lines of STD. */
  String events(List<String> letters) {
    if (isWrittenOut(letters)) {
      return column(letters, letter -> event(Letters.fields(letter)));
    }
    StringBuilder text = new StringBuilder("(events\n  \"");
    letters.forEach(letter -> escape(Letters.fields(letter), text).append('\n'));
    return text.replace(text.length() - 1, text.length(), "\")").toString();
  }

  private static String event(String line) {
    String[] fields = line.split("\\|", -1);
    return "⟨%s, .%s, %s, %s, %s⟩"
        .formatted(
            string(fields[0]), fields[1], string(fields[2]), string(fields[3]), string(fields[4]));
  }

  /** A {@code List String} of letters or contexts, which have no spaces. */
  String names(List<String> names) {
    return isWrittenOut(names) ? list(names, LeanDefinitions::string) : spelled("words", names);
  }

  /** A {@code List Nat}. */
  String numbers(int[] values) {
    List<String> digits = Arrays.stream(values).mapToObj(LeanDefinitions::nat).toList();
    return isWrittenOut(digits) ? list(digits, Function.identity()) : spelled("numbers", digits);
  }

  /** A {@code List (List Nat)}. */
  String rows(List<int[]> rows) {
    return isWrittenOut(rows)
        ? column(rows, this::numbers)
        : "pieces %s\n  %s"
            .formatted(
                numbers(rows.stream().mapToInt(row -> row.length).toArray()),
                numbers(rows.stream().flatMapToInt(Arrays::stream).toArray()));
  }

  private boolean isWrittenOut(List<?> elements) {
    return evaluator == LeanEvaluator.KERNEL || elements.isEmpty();
  }

  /** A backslash at the end of a line continues the text after the blanks that follow. */
  private static String spelled(String reader, List<String> words) {
    StringBuilder text = new StringBuilder("(" + reader + " \"");
    for (int i = 0; i < words.size(); i++) {
      boolean wraps = i % PER_LINE == 0 && !words.get(i).isEmpty();
      escape(words.get(i), text.append(i == 0 ? "" : wraps ? " \\\n  " : " "));
    }
    return text.append("\")").toString();
  }

  static <T> String list(List<T> elements, Function<? super T, String> term) {
    return elements.stream().map(term).collect(Collectors.joining(", ", "[", "]"));
  }

  /** A list with one element on each line. */
  static <T> String column(List<T> elements, Function<? super T, String> term) {
    return elements.stream().map(term).collect(Collectors.joining(",\n   ", "[", "]"));
  }

  static String nat(int value) {
    if (value < 0) {
      throw new Unstatable(value + " stands where a natural number belongs");
    }
    return Integer.toString(value);
  }

  private static String string(String text) {
    return escape(text, new StringBuilder("\"")).append('"').toString();
  }

  /** Letters of any script stay readable. Lean has no escape for what needs a surrogate pair. */
  private static StringBuilder escape(String text, StringBuilder out) {
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      if (plain || Character.isLetter(c) || Character.isSupplementaryCodePoint(c)) {
        out.appendCodePoint(c);
      } else {
        Unstatable.unless(!Character.isSurrogate((char) c), "a name is not Unicode text");
        out.append("\\u%04x".formatted(c));
      }
    }
    return out;
  }
}
