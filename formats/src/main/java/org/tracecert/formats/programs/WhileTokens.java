package org.tracecert.formats.programs;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.Token.Kind;
import org.tracecert.formats.text.TokenCursor;
import org.tracecert.formats.text.Wording;

/**
 * The tokens of one While program, and what the grammar has to know of them in advance. Keywords
 * are symbols, and each operator gets one spelling.
 */
final class WhileTokens {
  private static final int MAX_NESTING = 200;
  private static final int MAX_TOKENS = 500_000;

  private static final Wording WORDING = new Wording(40, "the end of the program");
  private static final List<Comment> COMMENTS =
      List.of(Comment.HASH, Comment.toLineEnd("//"), new Comment("/*", "*/"));
  private static final Lexicon LEXICON =
      new Lexicon(Lexicon::isSpace, COMMENTS, c -> false, WORDING);

  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\p{L}_][\\p{L}\\p{M}\\p{N}_']*+|[0-9]++"
              + "|:=|\\|\\||&&|\\[]|[=!<>]=|<>|[-+*/%=<>!?;:,(){}\\[\\]≠≤≥¬∧∨∥]");

  private static final Set<String> KEYWORDS =
      Set.of(
          "skip fail fence if then else fi while do od end either or and not true false"
              .split(" "));

  private static final Set<String> BEFORE_VARIABLES =
      Set.of("assert", "init", "acquire", "release");
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("==", "="),
          Map.entry("<>", "!="),
          Map.entry("≠", "!="),
          Map.entry("≤", "<="),
          Map.entry("≥", ">="),
          Map.entry("!", "not"),
          Map.entry("¬", "not"),
          Map.entry("&&", "and"),
          Map.entry("∧", "and"),
          Map.entry("∨", "or"),
          Map.entry("∥", "||"));

  private final Input input;
  private final List<Token> all = new ArrayList<>();
  private final TokenCursor cursor;

  /** The offsets of the brackets that open a test. */
  private final BitSet opensTest = new BitSet();

  private final Set<String> arrays = new HashSet<>();

  private int nesting;

  WhileTokens(Input input) {
    this.input = input;
    TextScanner in = new TextScanner(input, LEXICON);
    Deque<Token> unclosed = new ArrayDeque<>();
    Token last = Token.endAt(0);
    int lastOpened = 0;
    while (!in.atEnd()) {
      Token token = token(in);
      if (token.is("(")) {
        unclosed.push(token);
      } else if (token.is(")") && !unclosed.isEmpty()) {
        lastOpened = unclosed.pop().offset();
      } else if (token.is("?") && last.is(")")) {
        opensTest.set(lastOpened);
      }
      if (unclosed.size() > MAX_NESTING) {
        throw tooDeep(token);
      }
      if (all.size() == MAX_TOKENS) {
        throw in.error(
            token.offset(), "the program is longer than the limit of " + MAX_TOKENS + " tokens");
      }
      all.add(token);
      last = token;
    }
    all.add(Token.endAt(last.end()));
    cursor = new TokenCursor(input, WORDING, all);
  }

  LayoutSlips layout() {
    return new LayoutSlips(input, cursor, all);
  }

  TokenCursor cursor() {
    return cursor;
  }

  /** Whether the token so far ahead is the first bracket of {@code (…)?}. */
  boolean seesTest(int ahead) {
    return cursor.sees(ahead, "(") && opensTest.get(cursor.peek(ahead).offset());
  }

  /** Whether the tokens so far ahead begin an atomic operation. */
  boolean seesCall(int ahead) {
    return cursor.sees(ahead, "cas", "xchg", "faa") && cursor.sees(ahead + 1, "(");
  }

  boolean seesDeclaration() {
    return cursor.sees("array", "init")
        && !isArray(cursor.peek().text())
        && (cursor.peek(1).kind() == Kind.WORD || cursor.sees(1, "["));
  }

  /** Whether the token so far ahead begins {@code [x]} or {@code a[i]}. */
  boolean seesMemory(int ahead) {
    return cursor.sees(ahead, "[") || seesSubscript(ahead);
  }

  /** Whether {@code a[} begins so far ahead, and not a new line that lacks its {@code ;}. */
  boolean seesSubscript(int ahead) {
    Token name = cursor.peek(ahead);
    return name.kind() == Kind.WORD
        && cursor.sees(ahead + 1, "[")
        && (isArray(name.text()) || sameLine(name, cursor.peek(ahead + 1)));
  }

  boolean sameLine(Token one, Token other) {
    return input.lineAt(one.offset()) == input.lineAt(other.offset());
  }

  void warn(Token at, String cause) {
    input.warnAt(at.offset(), cause);
  }

  /** How far ahead the token is that follows the location that begins so far ahead. */
  int afterLocation(int ahead) {
    if (!seesMemory(ahead)) {
      return ahead + 1;
    }
    int at = cursor.sees(ahead, "[") ? ahead : ahead + 1;
    int open = 0;
    do {
      open += cursor.sees(at, "[") ? 1 : cursor.sees(at, "]") ? -1 : 0;
      at++;
    } while (open > 0 && !cursor.peek(at).isEnd());
    return at;
  }

  void addArray(String name) {
    arrays.add(name);
  }

  boolean isArray(String name) {
    return arrays.contains(name);
  }

  /** Whether some {@code [} is not that of a subscript. The arrays must have been declared. */
  boolean bracketsVariables() {
    return IntStream.range(0, all.size())
        .anyMatch(i -> all.get(i).is("[") && (i == 0 || !opensSubscript(all.get(i - 1))));
  }

  private boolean opensSubscript(Token before) {
    return before.kind() == Kind.WORD
        && (isArray(before.text()) || !BEFORE_VARIABLES.contains(before.text()));
  }

  /** The text from a token up to the last one that was read. */
  SourceStatement.Span since(Token start) {
    return new SourceStatement.Span(
        start.offset(), cursor.previous().end(), input.lineAt(start.offset()));
  }

  /** Whether the symbol is anywhere in the program. */
  boolean contains(String symbol) {
    return all.stream().anyMatch(token -> token.is(symbol));
  }

  /** Parses something that is one level deeper. */
  <T> T nested(Supplier<T> parser) {
    if (++nesting > MAX_NESTING) {
      throw tooDeep(cursor.peek());
    }
    T parsed = parser.get();
    nesting--;
    return parsed;
  }

  private static Token token(TextScanner in) {
    Token token = in.match(TOKEN, Kind.SYMBOL);
    if (token == null) {
      Token character = in.next();
      throw in.error(
          character.offset(),
          "unexpected character '"
              + character.text()
              + "'; expected a name, a number or an operator");
    }
    String text = token.text();
    int first = text.codePointAt(0);
    if (Lexicon.isDigit(first)) {
      return token.as(Kind.NUMBER, text);
    } else if ((Character.isLetter(first) || first == '_') && !KEYWORDS.contains(text)) {
      return token.as(Kind.WORD, Normalizer.normalize(text, Normalizer.Form.NFC));
    }
    String standard = SPELLINGS.get(text);
    return standard == null ? token : token.as(Kind.SYMBOL, standard);
  }

  private InputException tooDeep(Token token) {
    return input.errorAt(token.offset(), "nesting is deeper than the limit of " + MAX_NESTING);
  }
}
