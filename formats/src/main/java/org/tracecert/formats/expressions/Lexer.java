package org.tracecert.formats.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.Input;

/** Splits an expression into operators and letters. */
final class Lexer {
  enum Sort {
    LETTER,
    ZERO,
    ONE,
    STAR,
    PLUS,
    BARS,
    OPEN,
    CLOSE,
    END
  }

  /** The text of a letter is its name, without quotes. */
  record Token(Sort sort, String text, int offset) {
    String quoted() {
      return sort == Sort.END ? "the end" : "'" + StringUtils.abbreviate(text, 60) + "'";
    }
  }

  private static final String NAME = "[^\\s\\p{Z}()+*|#\"]++";

  /** A name, or an event as in STD, perhaps without its location. */
  private static final Pattern BARE =
      Pattern.compile(NAME + "(?:\\|[a-z]++(?:\\(" + NAME + "\\))?(?:\\|" + NAME + ")?)?");

  /** Marks that are operators elsewhere. At an end of an event they would make it another one. */
  private static final String STRAY = ";,.?";

  private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}]++|#[^\\n]*+");

  private final Input input;
  private final String text;
  private int at;

  private Lexer(Input input) {
    this.input = input;
    this.text = input.text();
  }

  /** The tokens, and an END after them. */
  static List<Token> tokens(Input input) {
    Lexer lexer = new Lexer(input);
    List<Token> tokens = new ArrayList<>();
    do {
      tokens.add(lexer.next());
      if (tokens.size() > 2 * Node.MAX_NODES) {
        throw input.errorAt(lexer.at, ExpressionReader.TOO_LONG);
      }
    } while (tokens.get(tokens.size() - 1).sort() != Sort.END);
    return tokens;
  }

  /** A letter as it has to be written. */
  static String spelling(String name) {
    boolean bare = BARE.matcher(name).matches() && !name.equals("0") && !name.equals("1");
    return bare && strayMark(name) < 0
        ? name
        : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private Token next() {
    Matcher blank = BLANK.matcher(text);
    while (blank.region(at, text.length()).lookingAt()) {
      at = blank.end();
    }
    if (at == text.length()) {
      return new Token(Sort.END, "", text.stripTrailing().length());
    }
    return switch (text.charAt(at)) {
      case '*' -> take(Sort.STAR, at + 1);
      case '+' -> take(Sort.PLUS, at + 1);
      case '(' -> take(Sort.OPEN, at + 1);
      case ')' -> take(Sort.CLOSE, at + 1);
      case '|' -> bars();
      case '"' -> quoted();
      default -> bare();
    };
  }

  private Token take(Sort sort, int end) {
    Token token = new Token(sort, text.substring(at, end), at);
    at = end;
    return token;
  }

  private Token bars() {
    if (!text.startsWith("||", at)) {
      throw input.errorAt(
          at, "expected '||' for parallel composition or '+' for choice, found '|'");
    }
    return take(Sort.BARS, at + 2);
  }

  private Token bare() {
    Matcher matcher = BARE.matcher(text).region(at, text.length());
    int end = matcher.lookingAt() ? matcher.end() : at + 1;
    String name = text.substring(at, end);
    int stray = strayMark(name);
    if (stray >= 0) {
      throw input.errorAt(
          at + stray,
          "'"
              + name.charAt(stray)
              + "' is no operator; if it is part of the event, quote the event");
    }
    return take(name.equals("0") ? Sort.ZERO : name.equals("1") ? Sort.ONE : Sort.LETTER, end);
  }

  /** Where an event starts or ends with a stray mark, or -1. A location may be one mark, as ?. */
  private static int strayMark(String name) {
    int last = name.length() - 1;
    if (!name.contains("|")) {
      return -1;
    } else if (STRAY.indexOf(name.charAt(0)) >= 0) {
      return 0;
    }
    return STRAY.indexOf(name.charAt(last)) >= 0 && name.charAt(last - 1) != '|' ? last : -1;
  }

  private Token quoted() {
    int start = at;
    StringBuilder name = new StringBuilder();
    for (at++; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == '"') {
        at++;
        return new Token(Sort.LETTER, name.toString(), start);
      }
      at += text.startsWith("\\\"", at) || text.startsWith("\\\\", at) ? 1 : 0;
      name.append(text.charAt(at));
    }
    throw input.errorAt(start, "expected a closing '\"' on this line");
  }
}
