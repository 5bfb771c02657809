package org.tracecert.formats.litmus;

import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** A position in a text, which reads tokens and skips the white space and comments after them. */
final class Cursor {

  private final Input input;
  private final String text;
  private final int end;
  private int at;

  Cursor(Input input) {
    this(input, 0, input.text().length());
  }

  Cursor(Input input, int from, int to) {
    this.input = input;
    this.text = input.text();
    this.end = to;
    this.at = from;
    skip();
  }

  int offset() {
    return at;
  }

  void moveTo(int offset) {
    at = offset;
    skip();
  }

  boolean atEnd() {
    return at >= end;
  }

  /** The next character, or 0 at the end. */
  char peek() {
    return at < end ? text.charAt(at) : 0;
  }

  boolean sees(String token) {
    return at + token.length() <= end && text.startsWith(token, at);
  }

  boolean accept(char token) {
    boolean found = peek() == token;
    if (found) {
      moveTo(at + 1);
    }
    return found;
  }

  boolean accept(String token) {
    boolean found = sees(token);
    if (found) {
      moveTo(at + token.length());
    }
    return found;
  }

  void expect(char token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  boolean seesWord(String word) {
    return sees(word) && wordEnd() == at + word.length();
  }

  boolean acceptWord(String word) {
    return seesWord(word) && accept(word);
  }

  boolean seesName() {
    return isLetter(peek());
  }

  boolean seesNumber() {
    return isDigit(peek()) || peek() == '-';
  }

  /** Whether a word and then a colon come next: a label, or the number of a thread. */
  boolean seesPrefix() {
    int after = wordEnd();
    boolean word = after > at;
    while (after < end && (text.charAt(after) == ' ' || text.charAt(after) == '\t')) {
      after++;
    }
    return word && after < end && text.charAt(after) == ':';
  }

  /** Letters, digits, underscores and dots. */
  String word(String what) {
    int stop = wordEnd();
    if (stop == at) {
      throw expected(what);
    }
    String word = text.substring(at, stop);
    moveTo(stop);
    return word;
  }

  String name(String what) {
    if (!seesName()) {
      throw expected(what);
    }
    return word(what);
  }

  /** A decimal or hexadecimal number of 64 bits, signed or not. */
  long number() {
    int start = at;
    boolean negative = accept('-');
    if (!isDigit(peek())) {
      throw expected("a number");
    }
    String digits = word("a number");
    boolean hex = digits.startsWith("0x") || digits.startsWith("0X");
    try {
      long size = Long.parseUnsignedLong(hex ? digits.substring(2) : digits, hex ? 16 : 10);
      if (negative && size < 0 && size != Long.MIN_VALUE) {
        throw error(start, "this number does not fit in 64 bits");
      }
      return negative ? -size : size;
    } catch (NumberFormatException e) {
      throw error(start, "'" + StringUtils.abbreviate(digits, 30) + "' is no 64-bit number");
    }
  }

  /** A number that must not be mistaken for a pointer. */
  long literal() {
    int start = at;
    long number = number();
    if (Memory.isAddress(number)) {
      throw error(start, "the number " + number + " is reserved for the address of a location");
    }
    return number;
  }

  InputException expected(String what) {
    int stop = wordEnd() > at || atEnd() ? wordEnd() : text.offsetByCodePoints(at, 1);
    String found = "'" + StringUtils.abbreviate(text.substring(Math.min(at, stop), stop), 30) + "'";
    return error(at, "expected " + what + ", found " + (atEnd() ? "the end" : found));
  }

  InputException error(int offset, String cause) {
    return input.errorAt(offset, cause);
  }

  private int wordEnd() {
    int stop = at;
    while (stop < end) {
      char c = text.charAt(stop);
      if (!isLetter(c) && !isDigit(c) && c != '.') {
        break;
      }
      stop++;
    }
    return stop;
  }

  private void skip() {
    while (at < end) {
      char c = text.charAt(at);
      if (c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\u00a0') {
        at++;
      } else if (c == '(' && sees("(*")) {
        skipComment("(*", "*)");
      } else if (c == '/' && sees("/*")) {
        skipComment("/*", "*/");
      } else if (c == '/' && sees("//")) {
        int line = text.indexOf('\n', at);
        at = line < 0 ? end : Math.min(line, end);
      } else {
        return;
      }
    }
  }

  private void skipComment(String open, String close) {
    int start = at;
    int depth = 0;
    do {
      if (atEnd()) {
        throw error(start, "this comment never ends");
      }
      int change = sees(open) ? 1 : sees(close) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    } while (depth > 0);
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
