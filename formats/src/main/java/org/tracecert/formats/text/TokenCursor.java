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

  /** Tokens from the source, the next of which is at {@code index}. */
  private final List<Token> window = new ArrayList<>();

  private int index;
  private Token previous = Token.endAt(0);

  /** Asks for each token when it is the next one or is looked at, and keeps no more than needed. */
  public TokenCursor(Input input, Wording wording, Supplier<Token> source) {
    this.input = input;
    this.wording = wording;
    this.source = source;
    window.add(source.get());
  }

  public TokenCursor(Input input, Wording wording, List<Token> tokens) {
    this(input, wording, tokens.iterator()::next);
  }

  public Token peek() {
    return window.get(index);
  }

  /** The token so many places after the next one. */
  public Token peek(int ahead) {
    while (index + ahead >= window.size()) {
      Token last = window.get(window.size() - 1);
      if (last.isEnd()) {
        return last;
      }
      window.add(source.get());
    }
    return window.get(index + ahead);
  }

  /** The token that was read last. Before the first, it is an end at offset 0. */
  public Token previous() {
    return previous;
  }

  public Token next() {
    Token taken = peek();
    if (!taken.isEnd()) {
      previous = taken;
      if (++index == window.size()) {
        window.clear();
        index = 0;
        window.add(source.get());
      }
    }
    return taken;
  }

  public boolean atEnd() {
    return peek().isEnd();
  }

  /** Whether the next token is one of these keywords or symbols. */
  public boolean sees(String... texts) {
    return sees(0, texts);
  }

  /** The same, of the token so many places after the next one. */
  public boolean sees(int ahead, String... texts) {
    Token token = peek(ahead);
    for (String text : texts) {
      if (token.is(text)) {
        return true;
      }
    }
    return false;
  }

  public boolean accept(String... texts) {
    boolean found = sees(0, texts);
    if (found) {
      next();
    }
    return found;
  }

  /** Moves past as many of these symbols as come next. */
  public void skip(String... texts) {
    while (!atEnd() && sees(0, texts)) {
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
