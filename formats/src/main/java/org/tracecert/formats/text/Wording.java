package org.tracecert.formats.text;

import org.apache.commons.lang3.StringUtils;

/**
 * How a format's messages speak of a token.
 *
 * @param found the words before a token that was not expected
 * @param width the most characters of a token that are shown
 * @param end what the end of the text is called
 */
public record Wording(String found, int width, String end) {
  public Wording(int width, String end) {
    this("found", width, end);
  }

  public String describe(Token token) {
    if (token.isEnd()) {
      return end;
    } else if (token.is(TextScanner.LINE_END)) {
      return "the end of the line";
    }
    String shown = token.kind() == Token.Kind.QUOTED ? token.text() : token.written();
    return "'" + StringUtils.abbreviate(shown, width) + "'";
  }

  /** The cause of an error, such as {@code expected a lock, found ';'}. */
  public String mismatch(String expected, Token token) {
    return "expected " + expected + ", " + found + " " + describe(token);
  }
}
