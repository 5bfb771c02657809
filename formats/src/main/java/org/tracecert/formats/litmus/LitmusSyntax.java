package org.tracecert.formats.litmus;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Wording;

/** How the comments, names and numbers of a litmus test are spelled. */
final class LitmusSyntax {
  /** A word has letters, digits, underscores and dots. */
  static final Lexicon LEXICON =
      lexicon(List.of(new Comment("(*", "*)"), new Comment("/*", "*/"), Comment.toLineEnd("//")));

  static final Lexicon WITHOUT_COMMENTS = lexicon(List.of());

  private LitmusSyntax() {}

  private static Lexicon lexicon(List<Comment> comments) {
    return new Lexicon(
        c -> c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\u00a0',
        comments,
        c -> isLetter(c) || Lexicon.isDigit(c) || c == '.',
        new Wording(30, "the end"));
  }

  static boolean seesName(TextScanner in) {
    return isLetter(in.peek());
  }

  static boolean seesNumber(TextScanner in) {
    return Lexicon.isDigit(in.peek()) || in.peek() == '-';
  }

  /** Whether a word and then a colon come next: a label, or the number of a thread. */
  static boolean seesPrefix(TextScanner in) {
    int after = in.wordEnd();
    boolean word = after > in.offset();
    while (in.charAt(after) == ' ' || in.charAt(after) == '\t') {
      after++;
    }
    return word && in.charAt(after) == ':';
  }

  /** A word that starts with a letter or an underscore. */
  static String name(TextScanner in, String expected) {
    if (!seesName(in)) {
      throw in.expected(expected);
    }
    return in.word(expected);
  }

  /** A decimal or hexadecimal number of 64 bits, signed or not. */
  static long number(TextScanner in) {
    int start = in.offset();
    boolean negative = in.accept('-');
    if (!Lexicon.isDigit(in.peek())) {
      throw in.expected("a number");
    }
    String digits = in.word("a number");
    boolean hex = digits.startsWith("0x") || digits.startsWith("0X");
    try {
      long size = Long.parseUnsignedLong(hex ? digits.substring(2) : digits, hex ? 16 : 10);
      if (negative && size < 0 && size != Long.MIN_VALUE) {
        throw in.error(start, "this number does not fit in 64 bits");
      }
      return negative ? -size : size;
    } catch (NumberFormatException e) {
      throw in.error(start, "'" + StringUtils.abbreviate(digits, 30) + "' is no 64-bit number");
    }
  }

  /** A number that must not be mistaken for a pointer. */
  static long literal(TextScanner in) {
    int start = in.offset();
    long number = number(in);
    if (Memory.isAddress(number)) {
      throw in.error(start, "the number " + number + " is reserved for the address of a location");
    }
    return number;
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }
}
