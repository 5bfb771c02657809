package org.tracecert.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * A position in a row of tokens, from which a grammar may look any number of tokens ahead. The last
 * token is an end, and the cursor stays there.
 */
public final class TokenCursor {
  private final Input input;
  private final Wording wording;
  private final Supplier<Token> source;

  /** The tokens after the current one that were looked at. Those before {@code first} are read. */
  private final List<Token> window = new ArrayList<>();

  private int first;
  private Token current;
  private Token previous = Token.endAt(0);

  /** Asks for each token when it is the next one or is looked at, and keeps no more than needed. */
  public TokenCursor(Input input, Wording wording, Supplier<Token> source) {
    this.input = input;
    this.wording = wording;
    this.source = source;
    current = source.get();
  }

  public TokenCursor(Input input, Wording wording, List<Token> tokens) {
    this(input, wording, tokens.iterator()::next);
  }

  public Token peek() {
    return current;
  }

  /** The token so many places after the next one. */
  public Token peek(int ahead) {
    Token last = window.isEmpty() ? current : window.get(window.size() - 1);
    while (first + ahead > window.size()) {
      if (last.isEnd()) {
        return last;
      }
      last = source.get();
      window.add(last);
    }
    return ahead == 0 ? current : window.get(first + ahead - 1);
  }

  /** The token that was read last. Before the first, it is an end at offset 0. */
  public Token previous() {
    return previous;
  }

  public Token next() {
    if (atEnd()) {
      return current;
    }
    previous = current;
    current = window.isEmpty() ? source.get() : window.get(first++);
    if (first > 0 && first == window.size()) {
      window.clear();
      first = 0;
    }
    return previous;
  }

  public boolean atEnd() {
    return peek().isEnd();
  }

  /** Whether the next token is one of these keywords or symbols. */
  public boolean sees(String... texts) {
    return peek().isAny(texts);
  }

  /** The same, of the token so many places after the next one. */
  public boolean sees(int ahead, String... texts) {
    return peek(ahead).isAny(texts);
  }

  public boolean accept(String... texts) {
    boolean found = peek().isAny(texts);
    if (found) {
      next();
    }
    return found;
  }

  /** Moves past as many of these symbols as come next. */
  public void skip(String... texts) {
    while (!atEnd() && peek().isAny(texts)) {
      next();
    }
  }

  public Token expect(String text) {
    if (!peek().is(text)) {
      throw expected("'" + text + "'");
    }
    return next();
  }

  /** Reads a keyword or a symbol. If another token comes, the error says what was expected. */
  public Token expect(String text, String expected) {
    if (!peek().is(text)) {
      throw expected(expected);
    }
    return next();
  }

  public Token word(String expected) {
    if (peek().kind() != Token.Kind.WORD) {
      throw expected(expected);
    }
    return next();
  }

  public void expectEnd(String expected) {
    if (!atEnd()) {
      throw expected(expected);
    }
  }

  /** The error that something else than the next token was expected. */
  public InputException expected(String what) {
    return error(peek(), wording.mismatch(what, peek()));
  }

  public InputException error(Token at, String cause) {
    return input.errorAt(at.offset(), cause);
  }
}
