package org.tracecert.formats.programs;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * Warns where the lines and indentation of a While program suggest another grouping than it has.
 */
final class LayoutSlips {
  private static final int TAB = 8;

  private final Input input;
  private final TokenCursor tokens;

  /** For the offset of each token, its column from 0, and that of the first token on its line. */
  private final Int2IntMap columns = new Int2IntOpenHashMap();

  private final Int2IntMap indents = new Int2IntOpenHashMap();

  /** Takes all tokens, in order. */
  LayoutSlips(Input input, TokenCursor tokens, List<Token> all) {
    this.input = input;
    this.tokens = tokens;
    String text = input.text();
    int at = 0;
    int column = 0;
    int indent = -1;
    for (Token token : all) {
      for (; at < token.offset(); at++) {
        char c = text.charAt(at);
        column = c == '\n' ? 0 : c == '\t' ? (column / TAB + 1) * TAB : column + 1;
        indent = c == '\n' ? -1 : indent;
      }
      indent = indent < 0 ? column : indent;
      columns.put(at, column);
      indents.put(at, indent);
    }
  }

  /** To be called after a body that is one statement, without braces or a closing keyword. */
  void afterBareBody(Token keyword, Token body) {
    Token next = tokens.peek(1);
    if (!tokens.sees(";", "+", "[]", "or") || !WhileParser.startsStatement(next)) {
      return;
    }
    Token first = startsLine(tokens.peek()) ? tokens.peek() : next;
    boolean underBody =
        startsLine(body) && column(body) > indent(keyword) && indent(first) >= column(body);
    if (underBody || (startsLine(first) && column(first) > column(keyword))) {
      String outside = keyword.is("while") ? "loop" : "'if'";
      input.warnAt(
          next.offset(),
          "this statement is indented, but is outside the "
              + outside
              + ", whose body is one statement; put { } around a longer body");
    }
  }

  /**
   * To be called on an {@code else} of an {@code if} that stands in the first branch of another.
   */
  void atInnerElse(Token keyword, Token otherwise) {
    if (startsLine(otherwise) && column(otherwise) < indent(keyword)) {
      input.warnAt(
          otherwise.offset(),
          "this 'else' belongs to the inner 'if' on line "
              + line(keyword)
              + ", whatever its indentation; put { } around that 'if'");
    }
  }

  /**
   * To be called on a {@code ||}, with the first tokens of the statements of the threads on its two
   * sides. A line that holds {@code p || q} looks complete, but {@code ;} binds more tightly.
   */
  void atFork(List<Token> left, Token fork, List<Token> right) {
    Token before = left.get(left.size() - 1);
    Token after = right.get(0);
    boolean oneLine = line(before) == line(fork) && line(fork) == line(after);
    boolean blocks = before.is("{") && after.is("{");
    if (left.size() > 1 && (blocks || (oneLine && line(left.get(0)) < line(fork)))) {
      input.warnAt(
          left.get(0).offset(),
          "this statement is part of one thread, and does not run before the threads start, since ';' binds more tightly than '||'");
    }
    Token last = right.get(right.size() - 1);
    if (right.size() > 1
        && (blocks || (oneLine && line(last) > line(fork) && indent(last) <= indent(fork)))) {
      input.warnAt(
          last.offset(),
          "this statement is part of one thread, and does not wait for the others to end, since ';' binds more tightly than '||'");
    }
  }

  private int line(Token token) {
    return input.lineAt(token.offset());
  }

  private int column(Token token) {
    return columns.get(token.offset());
  }

  private int indent(Token token) {
    return indents.get(token.offset());
  }

  private boolean startsLine(Token token) {
    return column(token) == indent(token);
  }
}
