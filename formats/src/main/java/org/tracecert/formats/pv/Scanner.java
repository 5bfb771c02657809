package org.tracecert.formats.pv;

import java.text.Normalizer;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** The characters of a PV file, without its white space and comments. */
final class Scanner {
  private final Input input;
  private final String text;
  private int at;

  Scanner(Input input) {
    this.input = input;
    text = input.text();
  }

  /** The offset of the next token. */
  int offset() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  void rewind(int offset) {
    at = offset;
  }

  boolean atEnd() {
    return offset() == text.length();
  }

  boolean sees(String token) {
    return text.startsWith(token, offset());
  }

  boolean accept(String token) {
    boolean found = sees(token);
    at += found ? token.length() : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  boolean seesDigit() {
    return !atEnd() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  /** The name that comes next, or the empty string. Both spellings of an accent are one name. */
  String word() {
    int start = offset();
    while (at < text.length() && isNamePart(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    String word = text.substring(start, at);
    if (word.length() <= Limits.NAME_LENGTH) {
      word = Normalizer.normalize(word, Normalizer.Form.NFC);
    }
    if (word.length() > Limits.NAME_LENGTH) {
      throw error(
          start, "this name is longer than the limit of " + Limits.NAME_LENGTH + " characters");
    }
    return word;
  }

  String name(String what) {
    String name = word();
    if (name.isEmpty()) {
      throw expected(what);
    }
    return name;
  }

  long number() {
    int start = offset();
    boolean negative = accept("-");
    if (!seesDigit()) {
      throw expected("a whole number");
    }
    String digits = word();
    if (!digits.matches("[0-9]{1,18}")) {
      throw error(start, "expected a whole number of at most 18 digits");
    }
    if (text.startsWith(".", at)
        && at + 1 < text.length()
        && Character.isDigit(text.charAt(at + 1))) {
      throw error(start, "expected a whole number; in an assignment, write a fraction as 1/2");
    }
    return negative ? -Long.parseLong(digits) : Long.parseLong(digits);
  }

  private static boolean isNamePart(int c) {
    boolean mark =
        Character.getType(c) == Character.NON_SPACING_MARK
            || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    return Character.isLetterOrDigit(c) || mark || c == '_' || c == '\'';
  }

  InputException expected(String what) {
    String found =
        atEnd() ? "the end of the file" : "'" + Character.toString(text.codePointAt(at)) + "'";
    return error(offset(), "expected " + what + ", but found " + found);
  }

  InputException error(int offset, String cause) {
    return input.errorAt(offset, cause);
  }
}
