package org.tracecert.formats.cat;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.Token.Kind;
import org.tracecert.formats.text.TokenCursor;
import org.tracecert.formats.text.Wording;

/** The tokens of a cat file. A name or a tag is a word, and a keyword is a symbol. */
final class CatTokens {
  private static final int MAX_CHARACTERS = 1_000_000;
  private static final Wording WORDING = new Wording(40, "the end of the file");
  private static final Lexicon LEXICON =
      new Lexicon(
          Lexicon::isSpace,
          List.of(new Comment("(*", "*)"), Comment.toLineEnd("//"), Comment.HASH),
          Character::isLetterOrDigit,
          WORDING);
  private static final Pattern WORD = Pattern.compile("'?_?[a-zA-Z][\\w.-]*+'?");
  private static final List<String> LONG_SYMBOLS = List.of("||", "&&", "++", "-1", "->");
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          acyclic and as assert begin call catdep debug default do else empty end enum flag forall
          from fun if in include instructions irreflexive let match not procedure rec show subset
          then try undefined_unless unshow variant when with"""
              .replace('\n', ' ')
              .split(" "));

  private CatTokens() {}

  static TokenCursor of(Input file) {
    if (file.text().length() > MAX_CHARACTERS) {
      throw new Site(file, 0).error("a model's file may have at most 1,000,000 characters");
    }
    TextScanner scanner = new TextScanner(file, LEXICON);
    return new TokenCursor(file, WORDING, () -> next(scanner, file.text()));
  }

  static boolean isName(Token token) {
    return token.kind() == Kind.WORD && !isTag(token);
  }

  static boolean isTag(Token token) {
    return token.kind() == Kind.WORD && token.text().startsWith("'");
  }

  private static Token next(TextScanner scanner, String text) {
    int start = scanner.offset();
    Token word = scanner.match(WORD, Kind.WORD);
    if (word != null) {
      return KEYWORDS.contains(word.text()) ? word.as(Kind.SYMBOL, word.text()) : word;
    }
    if (scanner.peek() == '"') {
      int close = text.indexOf('"', start + 1);
      if (close < 0) {
        throw scanner.error(start, "this quotation never ends");
      }
      scanner.moveTo(close + 1);
      String written = text.substring(start, close + 1);
      return new Token(Kind.QUOTED, text.substring(start + 1, close), written, start);
    }
    for (String symbol : LONG_SYMBOLS) {
      if (scanner.accept(symbol)) {
        return new Token(Kind.SYMBOL, symbol, symbol, start);
      }
    }
    Token other = scanner.next();
    return other.isEnd() ? other : other.as(Kind.SYMBOL, other.text());
  }
}
