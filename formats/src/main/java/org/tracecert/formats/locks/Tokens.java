package org.tracecert.formats.locks;

import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** The tokens of a {@code .locks} file, read one at a time. */
final class Tokens {
  static final String LINE_END = "\n";
  static final String END = "";

  private static final String PUNCTUATION = "{}(),;:\n";

  /** A name, a punctuation mark, a line end, or the end of the file. */
  record Token(String text, int offset, int line) {
    boolean is(String other) {
      return text.equals(other);
    }

    boolean isName() {
      return !text.isEmpty() && isNamePart(text.codePointAt(0));
    }

    String described() {
      return switch (text) {
        case LINE_END -> "the end of the line";
        case END -> "the end of the file";
        default -> "'" + StringUtils.abbreviate(text, 40) + "'";
      };
    }
  }

  private final Input input;
  private final String text;
  private Token current;

  Tokens(Input input) {
    this.input = input;
    this.text = input.text();
    this.current = scan(0, 1);
  }

  Token peek() {
    return current;
  }

  Token next() {
    Token taken = current;
    current = after(taken);
    return taken;
  }

  /** The token that follows another, without moving on. */
  Token after(Token token) {
    return scan(
        token.offset() + token.text().length(), token.line() + (token.is(LINE_END) ? 1 : 0));
  }

  boolean accept(String expected) {
    boolean found = current.is(expected);
    if (found) {
      next();
    }
    return found;
  }

  Token expect(String expected) {
    if (!current.is(expected)) {
      throw unexpected("'" + expected + "'");
    }
    return next();
  }

  Token name(String what) {
    if (!current.isName()) {
      throw unexpected(what);
    }
    return next();
  }

  void skipLineEnds() {
    while (current.is(LINE_END)) {
      next();
    }
  }

  boolean atSeparator() {
    return current.is(LINE_END) || current.is(";");
  }

  void skipSeparators() {
    while (atSeparator()) {
      next();
    }
  }

  InputException unexpected(String expected) {
    return error(current, "expected " + expected + ", found " + current.described());
  }

  InputException error(Token at, String cause) {
    return input.errorAt(at.offset(), cause);
  }

  private Token scan(int from, int line) {
    int start = skipBlanks(from);
    int end = start;
    while (end < text.length() && isNamePart(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    if (end - start > LockProgram.MAX_NAME) {
      throw input.errorAt(
          start, "a name is longer than the limit of " + LockProgram.MAX_NAME + " characters");
    }
    if (end == start && start < text.length()) {
      if (PUNCTUATION.indexOf(text.charAt(start)) < 0) {
        String found = Character.toString(text.codePointAt(start));
        String hint = found.equals("/") ? "; a comment starts with #" : "";
        throw input.errorAt(start, "unexpected character '" + found + "'" + hint);
      }
      end++;
    }
    return new Token(text.substring(start, end), start, line);
  }

  private int skipBlanks(int from) {
    boolean comment = false;
    int at = from;
    for (; at < text.length() && text.charAt(at) != '\n'; at++) {
      char c = text.charAt(at);
      comment |= c == '#';
      if (!comment && !Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
        break;
      }
    }
    return at;
  }

  private static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || c == '_'
        || c == '\'';
  }
}
