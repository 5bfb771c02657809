package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** What the syntax tree leaves out, for those who quote a program or edit its text. */
public final class WhileSpelling {
  private static final int LONGEST_QUOTE = 80;
  private static final String[] BEFORE_BODY = {"(", "{", "then", "do"};

  private final NavigableMap<Integer, Token> tokens = new TreeMap<>();
  private final boolean ifsAreClosed;
  private final boolean loopsAreClosed;

  public WhileSpelling(Input input) {
    WhileTokens source = new WhileTokens(input);
    for (TokenCursor cursor = source.cursor(); !cursor.atEnd(); cursor.next()) {
      tokens.put(cursor.peek().offset(), cursor.peek());
    }
    ifsAreClosed = source.contains("fi") || source.contains("end");
    loopsAreClosed = source.contains("od") || source.contains("end");
  }

  /** A statement on one line and without comments. Of an {@code if} or a loop, only its head. */
  public String quote(SourceStatement statement) {
    if (statement instanceof SourceStatement.If branch) {
      return head(statement, branch.then());
    } else if (statement instanceof SourceStatement.While loop) {
      return head(statement, loop.body());
    }
    return between(statement.span().start(), statement.span().end());
  }

  /** Whether the grammar may take just one statement here, so that two need braces. */
  public boolean standsAlone(SourceStatement statement) {
    Token before = before(statement.span().start());
    return Stream.of("else", "either", "or", ":").anyMatch(before::is)
        || (before.is("then") && !ifsAreClosed)
        || (before.is("do") && !loopsAreClosed);
  }

  /** Where a number, which the program has, is first written. */
  public int offsetOf(BigInteger number) {
    return tokens.values().stream()
        .filter(token -> token.kind() == Token.Kind.NUMBER)
        .filter(token -> new BigInteger(token.text()).equals(number))
        .findFirst()
        .orElseThrow()
        .offset();
  }

  private String head(SourceStatement statement, SourceStatement body) {
    int end = body.span().start();
    while (Stream.of(BEFORE_BODY).anyMatch(before(end)::is)) {
      end = before(end).offset();
    }
    return between(statement.span().start(), end);
  }

  private Token before(int offset) {
    Map.Entry<Integer, Token> entry = tokens.lowerEntry(offset);
    return entry == null ? Token.endAt(0) : entry.getValue();
  }

  private String between(int start, int end) {
    StringBuilder text = new StringBuilder();
    int copied = start;
    for (Token token : tokens.subMap(start, end).values()) {
      if (text.length() > LONGEST_QUOTE) {
        return text + " ...";
      }
      text.append(token.offset() > copied ? " " : "").append(token.written());
      copied = token.end();
    }
    return text.toString();
  }
}
