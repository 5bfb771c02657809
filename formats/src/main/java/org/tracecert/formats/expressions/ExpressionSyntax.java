package org.tracecert.formats.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.Token.Kind;
import org.tracecert.formats.text.Wording;

/** How the letters and operators of an expression are spelled. A letter is a word, or is quoted. */
final class ExpressionSyntax {
  static final Wording WORDING = new Wording(60, "the end");

  private static final Lexicon LEXICON =
      new Lexicon(Lexicon::isSpace, List.of(Comment.HASH), c -> false, WORDING);

  private static final String NAME = "[^\\s\\p{Z}()+*|#\"]++";

  /** A name, or an event as in STD, perhaps without its location, or with a value. */
  private static final Pattern BARE =
      Pattern.compile(NAME + "(?:\\|[a-z]++(?:\\(" + NAME + "\\))?(?:\\|" + NAME + "){0,2})?");

  private static final Pattern QUOTED = Pattern.compile("\"(?:\\\\[\"\\\\]|[^\"\\n])*+\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

  /**
   * Marks that are operators elsewhere, and would make an event another one: punctuation at its
   * start or end, and any mathematical sign. A location may be one mark, as ?.
   */
  private static final Pattern STRAY =
      Pattern.compile("^(?:[;,.?&^~!>/:=]|-(?![0-9]))|(?<!\\|)[;,.?]$|[·•◦[\\p{Sm}&&\\P{ASCII}]]");

  private ExpressionSyntax() {}

  /** The tokens, with the end after them. */
  static List<Token> tokens(Input input) {
    TextScanner in = new TextScanner(input, LEXICON);
    List<Token> tokens = new ArrayList<>();
    while (!in.atEnd()) {
      int before = in.previousEnd();
      Token token = token(in);
      warnOfForeignSyntax(input, token, !tokens.isEmpty() && before == token.offset());
      add(tokens, token, in.previousEnd(), in);
    }
    add(tokens, Token.endAt(input.text().stripTrailing().length()), in.offset(), in);
    return tokens;
  }

  static boolean isLetter(Token token) {
    return token.kind() == Kind.WORD || token.kind() == Kind.QUOTED;
  }

  /** A letter as it has to be written. */
  static String spelling(String name) {
    return BARE.matcher(name).matches() && !isConstant(name) && strayMark(name) < 0
        ? name
        : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** In other notations {@code a+} repeats, and {@code #} may be part of a name. */
  private static void warnOfForeignSyntax(Input input, Token token, boolean touchesPrevious) {
    String text = input.text();
    char after = token.end() < text.length() ? text.charAt(token.end()) : 0;
    if (token.is("+") && touchesPrevious && after == ' ') {
      input.warnAt(
          token.offset(),
          "'+' is a choice between its two sides; for one or more rounds of E, write E E*");
    } else if (token.kind() == Kind.WORD && after == '#') {
      input.warnAt(token.end(), "'#' starts a comment, so the rest of this line is not read");
    }
  }

  private static void add(List<Token> tokens, Token token, int readSoFar, TextScanner in) {
    if (tokens.size() == 2 * Node.MAX_NODES) {
      throw in.error(readSoFar, ExpressionReader.TOO_LONG);
    }
    tokens.add(token);
  }

  private static Token token(TextScanner in) {
    if (in.peek() == '|') {
      return bars(in);
    } else if (in.peek() == '"') {
      return quoted(in);
    }
    Token bare = in.match(BARE, Kind.WORD);
    if (bare == null) {
      return in.next();
    }
    int stray = strayMark(bare.text());
    if (stray >= 0) {
      throw in.error(
          bare.offset() + stray,
          "'"
              + Character.toString(bare.text().codePointAt(stray))
              + "' is no operator; if it is part of the event, quote the event");
    }
    return isConstant(bare.text()) ? bare.as(Kind.SYMBOL, bare.text()) : bare;
  }

  private static Token bars(TextScanner in) {
    int start = in.offset();
    if (!in.accept("||")) {
      throw in.error(start, "expected '||' for parallel composition or '+' for choice, found '|'");
    }
    return new Token(Kind.SYMBOL, "||", "||", start);
  }

  private static Token quoted(TextScanner in) {
    Token quoted = in.match(QUOTED, Kind.QUOTED);
    if (quoted == null) {
      throw in.error(in.offset(), "expected a closing '\"' on this line");
    }
    String inside = quoted.written().substring(1, quoted.written().length() - 1);
    return quoted.as(Kind.QUOTED, ESCAPE.matcher(inside).replaceAll("$1"));
  }

  private static boolean isConstant(String name) {
    return name.equals("0") || name.equals("1");
  }

  /** Where an event has a stray mark, or -1. */
  private static int strayMark(String name) {
    Matcher stray = STRAY.matcher(name);
    return name.contains("|") && stray.find() ? stray.start() : -1;
  }
}
