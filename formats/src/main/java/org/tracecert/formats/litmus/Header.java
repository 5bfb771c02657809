package org.tracecert.formats.litmus;

import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/**
 * What precedes a test's initial state.
 *
 * @param dialect the architecture
 * @param name the test's name
 * @param start the offset of the first line
 * @param end the offset after the name
 */
record Header(String dialect, String name, int start, int end) {

  private static final String EXTENSION = ".litmus";

  /** The keys that would change the model. */
  private static final Set<String> REFUSED = Set.of("variant", "memorytype", "mt");

  static Header read(Input input) {
    TextScanner in = new TextScanner(input, LitmusSyntax.LEXICON);
    int start = in.offset();
    String dialect = in.word("an architecture and the test's name");
    String text = input.text();
    int end = in.offset();
    while (end < text.length() && " \t\n\u00a0\"({;".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    if (end == in.offset() || text.lastIndexOf('\n', end - 1) > start) {
      throw in.error(start, "the first line must give the architecture and the test's name");
    }
    String name = text.substring(in.offset(), end);
    boolean extended = name.endsWith(EXTENSION) && !name.equals(EXTENSION);
    return new Header(
        dialect,
        extended ? name.substring(0, name.length() - EXTENSION.length()) : name,
        start,
        end);
  }

  Dialect supportedDialect(TextScanner in) {
    return switch (dialect) {
      case "AArch64" -> Dialect.AARCH64;
      case "X86" -> Dialect.X86;
      case "X86_64" -> Dialect.X86_64;
      default ->
          throw in.error(
              start,
              "the architecture "
                  + StringUtils.abbreviate(dialect, 30)
                  + " is not supported; AArch64, X86 and X86_64 are");
    };
  }

  /**
   * Moves to the initial state, past the description and the {@code Key=value} lines.
   *
   * @return the bound on loops: as in herd7, that of an {@code Unroll} line, or else the given one
   */
  int readRest(TextScanner in, String text, int unroll) {
    int bound = -1;
    int firstLineEnd = lineEnd(text, end);
    int lineEnd = 0;
    int proseEnd = 0;
    in.moveTo(end);
    while (in.peek() != '{') {
      if (in.atEnd()) {
        throw in.expected("the initial state, in braces");
      }
      int at = in.offset();
      boolean inProse = at < proseEnd;
      lineEnd = at < lineEnd ? lineEnd : lineEnd(text, at);
      int close = in.peek() == '"' ? text.indexOf('"', at + 1) : -1;
      String word = LitmusSyntax.seesName(in) ? in.word("a key").toLowerCase(Locale.ROOT) : "";
      // A stray quote in free text must not hide the lines after it.
      if (close >= 0 && (close < lineEnd || !inProse || at < firstLineEnd)) {
        in.moveTo(close + 1);
      } else if (word.isEmpty() || in.peek() != '=') {
        proseEnd = lineEnd;
        in.moveTo(Math.max(at + 1, in.offset()));
      } else if (REFUSED.contains(word)) {
        throw in.error(at, text.substring(at, lineEnd).strip() + " is not supported");
      } else if (!word.equals("unroll")) {
        in.moveTo(lineEnd(text, in.offset()));
      } else if (inProse || bound >= 0) {
        throw in.error(at, inProse ? "Unroll must start its line" : "Unroll is given twice");
      } else {
        in.expect('=');
        bound = readBound(in);
      }
    }
    return bound < 0 ? unroll : bound;
  }

  private static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private static int readBound(TextScanner in) {
    int at = in.offset();
    long bound = LitmusSyntax.number(in);
    if (bound < 0 || bound > Integer.MAX_VALUE) {
      throw in.error(at, "Unroll must be from 0 to " + Integer.MAX_VALUE);
    }
    return (int) bound;
  }
}
