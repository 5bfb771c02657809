package org.tracecert.formats.c;

import java.util.List;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;
import org.tracecert.formats.text.Wording;

/** The tokens of C. */
final class CTokens {
  private static final Wording WORDING = new Wording(30, "the end");

  private static final Lexicon LEXICON =
      new Lexicon(
          Lexicon::isSpace,
          List.of(Comment.toLineEnd("//")),
          c -> c == '_' || (c < 128 && Character.isLetterOrDigit(c)),
          WORDING);

  private static final List<String> PAIRS =
      List.of("== != <= >= && || << >> ++ -- -> += -= *= /= &= |= ^=".split(" "));

  private CTokens() {}

  static TokenCursor from(Input input, int offset) {
    TextScanner in = new TextScanner(input, LEXICON, offset, input.text().length());
    return new TokenCursor(input, WORDING, () -> next(input, in));
  }

  private static Token next(Input input, TextScanner in) {
    // The scanner's own comments nest, and those of C do not.
    while (in.sees("/*")) {
      int close = input.text().indexOf("*/", in.offset() + 2);
      if (close < 0) {
        throw in.error(in.offset(), "this comment never ends");
      }
      in.moveTo(close + 2);
    }
    int start = in.offset();
    if (in.wordEnd() == start) {
      for (String pair : PAIRS) {
        if (in.accept(pair)) {
          return new Token(Token.Kind.SYMBOL, pair, pair, start);
        }
      }
    }
    boolean number = Lexicon.isDigit(in.peek());
    Token token = in.next();
    return number ? token.as(Token.Kind.NUMBER, token.text()) : token;
  }
}
