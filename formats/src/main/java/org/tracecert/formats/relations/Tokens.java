package org.tracecert.formats.relations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tracecert.formats.Input;

/** Splits text at white space. {@code #} starts a comment. */
final class Tokens {
  /** A run of other characters, and its offset in the text. */
  record Token(String text, int offset) {
    int end() {
      return offset + text.length();
    }
  }

  private Tokens() {}

  /** Hands over each token, and says when a line that had any has ended. */
  static void scan(Input input, Consumer<Token> onToken, Runnable onLineEnd) {
    String text = input.text();
    boolean any = false;
    int at = 0;
    while (at <= text.length()) {
      char c = at < text.length() ? text.charAt(at) : '\n';
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (isSpace(c)) {
        if (c == '\n' && any) {
          onLineEnd.run();
          any = false;
        }
        at++;
      } else {
        int start = at;
        while (at < text.length() && text.charAt(at) != '#' && !isSpace(text.charAt(at))) {
          at++;
        }
        onToken.accept(new Token(text.substring(start, at), start));
        any = true;
      }
    }
  }

  static List<List<Token>> lines(Input input) {
    List<List<Token>> lines = new ArrayList<>();
    List<Token> line = new ArrayList<>();
    scan(
        input,
        line::add,
        () -> {
          lines.add(List.copyOf(line));
          line.clear();
        });
    return lines;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
