package org.tracecert.formats.text;

/**
 * A piece of a text.
 *
 * @param kind what sort of piece it is
 * @param text what it means: the standard spelling of a symbol, or a name without its quotes
 * @param written its characters in the text
 * @param offset where they start
 */
public record Token(Kind kind, String text, String written, int offset) {
  /** A lexicon alone tells words from symbols; numbers and quotes are a format's own business. */
  public enum Kind {
    WORD,
    QUOTED,
    NUMBER,
    SYMBOL,
    END
  }

  /** The token that stands after the last one. Its text is empty. */
  public static Token endAt(int offset) {
    return new Token(Kind.END, "", "", offset);
  }

  /** The offset after the token. */
  public int end() {
    return offset + written.length();
  }

  /** Whether this is that keyword or symbol. What is in quotes never is. */
  public boolean is(String expected) {
    return kind != Kind.QUOTED && text.equals(expected);
  }

  boolean isAny(String[] texts) {
    for (String expected : texts) {
      if (is(expected)) {
        return true;
      }
    }
    return false;
  }

  public boolean isEnd() {
    return kind == Kind.END;
  }

  /** The same characters with another meaning. */
  public Token as(Kind otherKind, String otherText) {
    return new Token(otherKind, otherText, written, offset);
  }
}
