package org.tracecert.formats.litmus;

import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;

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
    Cursor in = new Cursor(input);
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

  Dialect supportedDialect(Cursor in) {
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
  int readRest(Cursor in, String text, int unroll) {
    int bound = -1;
    in.moveTo(end);
    while (in.peek() != '{') {
      int at = in.offset();
      int next = at + 1;
      if (in.atEnd()) {
        throw in.expected("the initial state, in braces");
      } else if (in.peek() == '"' && text.indexOf('"', next) > 0) {
        next = text.indexOf('"', next) + 1;
      } else if (in.seesName()) {
        String key = in.word("a key").toLowerCase(Locale.ROOT);
        next = in.peek() == '=' ? text.indexOf('\n', in.offset()) : in.offset();
        next = next < 0 ? text.length() : next;
        if (REFUSED.contains(key) && in.peek() == '=') {
          throw in.error(at, text.substring(at, next).strip() + " is not supported");
        } else if (key.equals("unroll") && in.accept('=')) {
          if (bound >= 0) {
            throw in.error(at, "Unroll is given twice");
          }
          bound = readBound(in);
          next = in.offset();
        }
      }
      in.moveTo(next);
    }
    return bound < 0 ? unroll : bound;
  }

  private static int readBound(Cursor in) {
    int at = in.offset();
    long bound = in.number();
    if (bound < 0 || bound > Integer.MAX_VALUE) {
      throw in.error(at, "Unroll must be from 0 to " + Integer.MAX_VALUE);
    }
    return (int) bound;
  }
}
