package org.tracecert.formats.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** The tokens of a While program, with a cursor. Each operator has one spelling here. */
final class Tokens {

  static final int MAX_NESTING = 200;
  static final int MAX_TOKENS = 500_000;

  enum Kind {
    NAME,
    NUMBER,
    SYMBOL,
    END
  }

  /** A token; {@code text} is its standard spelling. Keywords are symbols. */
  record Token(Kind kind, String text, int offset, int end) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<blank>[\\s\\p{Z}]++|#[^\\n]*+)|(?<name>[\\p{L}_][\\p{L}\\p{N}_']*+)|(?<number>[0-9]++)"
              + "|:=|\\|\\||&&|\\[]|[=!<>]=|<>|[-+*/%=<>!?;(){}\\[\\]≠≤≥¬∧∨∥]");

  private static final Set<String> KEYWORDS =
      Set.of(
          "skip fail fence if then else fi while do od end either or and not true false"
              .split(" "));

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
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Integer> unclosed = new ArrayDeque<>();
  private final BitSet opensTest = new BitSet();
  private int lastOpened;
  private int cursor;
  private int nesting;

  Tokens(Input input) {
    this.input = input;
    String text = input.text();
    Matcher matcher = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        String character = Character.toString(text.codePointAt(at));
        throw input.errorAt(
            at,
            "unexpected character '" + character + "'; expected a name, a number or an operator");
      }
      if (matcher.start("blank") < 0) {
        add(token(matcher));
      }
    }
    int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end();
    tokens.add(new Token(Kind.END, "", end, end));
  }

  private static Token token(Matcher matcher) {
    String text = matcher.group();
    Kind kind = matcher.start("number") >= 0 ? Kind.NUMBER : Kind.SYMBOL;
    if (matcher.start("name") >= 0 && !KEYWORDS.contains(text)) {
      kind = Kind.NAME;
    }
    return new Token(kind, SPELLINGS.getOrDefault(text, text), matcher.start(), matcher.end());
  }

  private void add(Token token) {
    if (token.text().equals("(")) {
      unclosed.push(tokens.size());
    } else if (token.text().equals(")") && !unclosed.isEmpty()) {
      lastOpened = unclosed.pop();
    } else if (token.text().equals("?") && !tokens.isEmpty() && is(tokens.size() - 1, ")")) {
      opensTest.set(lastOpened);
    }
    if (unclosed.size() > MAX_NESTING) {
      throw tooDeep(token);
    }
    if (tokens.size() == MAX_TOKENS) {
      throw error(token, "the program is longer than the limit of " + MAX_TOKENS + " tokens");
    }
    tokens.add(token);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(cursor + ahead, tokens.size() - 1));
  }

  Token previous() {
    return tokens.get(cursor - 1);
  }

  Token next() {
    Token token = peek();
    cursor = Math.min(cursor + 1, tokens.size() - 1);
    return token;
  }

  /** Whether the token so far ahead is one of these symbols. */
  boolean sees(int ahead, String... symbols) {
    return Arrays.asList(symbols).contains(peek(ahead).text());
  }

  /** Whether the token so far ahead is the first bracket of {@code (…)?}. */
  boolean seesTest(int ahead) {
    return opensTest.get(cursor + ahead) && sees(ahead, "(");
  }

  /** Whether the symbol is anywhere in the program. */
  boolean contains(String symbol) {
    return tokens.stream().anyMatch(token -> token.text().equals(symbol));
  }

  boolean accept(String... symbols) {
    boolean found = sees(0, symbols);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  Token name() {
    if (peek().kind() != Kind.NAME) {
      throw expected("a variable");
    }
    return next();
  }

  /** Parses something that is one level deeper. */
  <T> T nested(Supplier<T> parser) {
    if (++nesting > MAX_NESTING) {
      throw tooDeep(peek());
    }
    T parsed = parser.get();
    nesting--;
    return parsed;
  }

  InputException expected(String what) {
    Token token = peek();
    String found =
        token.kind() == Kind.END
            ? "the end of the program"
            : "'"
                + StringUtils.abbreviate(input.text().substring(token.offset(), token.end()), 40)
                + "'";
    return error(token, "expected " + what + ", found " + found);
  }

  InputException error(Token token, String cause) {
    return input.errorAt(token.offset(), cause);
  }

  private InputException tooDeep(Token token) {
    return error(token, "nesting is deeper than the limit of " + MAX_NESTING);
  }

  private boolean is(int index, String symbol) {
    return tokens.get(index).text().equals(symbol);
  }
}
