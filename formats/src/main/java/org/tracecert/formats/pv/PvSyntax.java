package org.tracecert.formats.pv;

import java.text.Normalizer;
import java.util.List;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Wording;

/** How the names and numbers of a PV program are spelled. */
final class PvSyntax {
  /** An error shows only the next character, so this lexicon has no words. */
  static final Lexicon LEXICON =
      new Lexicon(
          Lexicon::isSpaceOrSeparator,
          List.of(Comment.HASH),
          c -> false,
          new Wording("but found", 40, "the end of the file"));

  private PvSyntax() {}

  /** The name that comes next, or the empty string. Both spellings of an accent are one name. */
  static String word(TextScanner in) {
    int start = in.offset();
    String word = in.takeWhile(PvSyntax::isNamePart);
    if (word.length() <= Limits.NAME_LENGTH) {
      word = Normalizer.normalize(word, Normalizer.Form.NFC);
    }
    if (word.length() > Limits.NAME_LENGTH) {
      throw in.error(
          start, "this name is longer than the limit of " + Limits.NAME_LENGTH + " characters");
    }
    return word;
  }

  static long number(TextScanner in) {
    int start = in.offset();
    boolean negative = in.accept('-');
    if (!Lexicon.isDigit(in.peek())) {
      throw in.expected("a whole number");
    }
    String digits = word(in);
    if (!digits.matches("[0-9]{1,18}")) {
      throw in.error(start, "expected a whole number of at most 18 digits");
    }
    int after = in.previousEnd();
    if (in.charAt(after) == '.' && Character.isDigit(in.charAt(after + 1))) {
      throw in.error(start, "expected a whole number; in an assignment, write a fraction as 1/2");
    }
    return negative ? -Long.parseLong(digits) : Long.parseLong(digits);
  }

  private static boolean isNamePart(int c) {
    int type = Character.getType(c);
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    return Character.isLetterOrDigit(c) || mark || c == '_' || c == '\'';
  }
}
