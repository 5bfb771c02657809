package org.tracecert.formats.locks;

import java.util.List;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.Token.Kind;
import org.tracecert.formats.text.TokenCursor;
import org.tracecert.formats.text.Wording;

/** The tokens of a {@code .locks} file are names, punctuation marks and line ends. */
final class LocksSyntax {
  static final Wording WORDING = new Wording(40, "the end of the file");

  private static final String PUNCTUATION = "{}(),;:\n";

  private static final Lexicon LEXICON =
      new Lexicon(
          c -> c != '\n' && Lexicon.isSpaceOrSeparator(c),
          List.of(Comment.HASH),
          LocksSyntax::isNamePart,
          WORDING);

  private LocksSyntax() {}

  static TokenCursor tokens(Input input) {
    TextScanner in = new TextScanner(input, LEXICON);
    return new TokenCursor(input, WORDING, () -> token(in));
  }

  private static Token token(TextScanner in) {
    Token token = in.next();
    if (token.text().length() > LockProgram.MAX_NAME) {
      throw in.error(
          token.offset(),
          "a name is longer than the limit of " + LockProgram.MAX_NAME + " characters");
    }
    if (token.kind() == Kind.SYMBOL && !PUNCTUATION.contains(token.text())) {
      String hint = token.is("/") ? "; a comment starts with #" : "";
      throw in.error(token.offset(), "unexpected character '" + token.text() + "'" + hint);
    }
    return token;
  }

  private static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || c == '_'
        || c == '\'';
  }
}
