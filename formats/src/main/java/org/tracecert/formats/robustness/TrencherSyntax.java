package org.tracecert.formats.robustness;

import java.util.List;
import java.util.Set;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.Wording;

/**
 * The words of Trencher's format, which white space separates. A word that starts with {@code #}
 * starts a comment, unless it is longer and stands inside a statement after another on its line.
 */
final class TrencherSyntax {
  static final Wording WORDING = new Wording(40, "the end of the file");

  static final Lexicon LEXICON =
      new Lexicon(
          Lexicon::isSpaceOrSeparator, List.of(), c -> !Lexicon.isSpaceOrSeparator(c), WORDING);

  private static final Set<String> KEYWORDS = Set.of("thread", "initial", "transition", "end");

  private TrencherSyntax() {}

  /** The word that starts the next statement, or the end. */
  static Token keyword(TextScanner in) {
    while (in.peek() == '#') {
      in.skipRestOfLine();
    }
    return in.next();
  }

  /** The next word of a statement, which may go on over several lines. */
  static Token operand(TextScanner in, String expected) {
    int after = in.previousEnd();
    while (in.peek() == '#' && (in.startsLine() || in.seesWord("#"))) {
      in.skipRestOfLine();
    }
    boolean startsLine = in.startsLine();
    Token word = in.next();
    if (word.isEnd() || (startsLine && KEYWORDS.contains(word.text()))) {
      throw in.error(after, "expected " + expected);
    }
    return word;
  }
}
