package org.tracecert.formats.robustness;

import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** The white-space separated words of a file in Trencher's format. */
final class Words {
  /** A word and its offset in the text. */
  record Word(String text, int offset) {}

  private static final Set<String> KEYWORDS = Set.of("thread", "initial", "transition", "end");

  private final Input input;
  private final String text;
  private int position;
  private boolean onNewLine = true;

  Words(Input input) {
    this.input = input;
    this.text = input.text();
  }

  /** The word that starts the next statement; its text is empty at the end of the file. */
  Word keyword() {
    skipBlanks(true);
    return take();
  }

  /** The next word of a statement, which may go on over several lines. */
  Word operand(String expected) {
    int after = position;
    skipBlanks(false);
    boolean startsLine = onNewLine;
    Word word = take();
    if (word.text().isEmpty() || (startsLine && KEYWORDS.contains(word.text()))) {
      throw input.errorAt(after, "expected " + expected);
    }
    return word;
  }

  InputException error(Word word, String cause) {
    return input.errorAt(word.offset(), cause);
  }

  InputException unexpected(Word word, String expected) {
    String found =
        word.text().isEmpty()
            ? "the end of the file"
            : "'" + StringUtils.abbreviate(word.text(), 40) + "'";
    return error(word, "expected " + expected + ", found " + found);
  }

  /**
   * A name may start with {@code #}, but only inside a statement and not at the start of a line.
   */
  private void skipBlanks(boolean betweenStatements) {
    while (position < text.length()) {
      char c = text.charAt(position);
      if (c == '#' && (betweenStatements || onNewLine || isBlank(position + 1))) {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
      } else if (isBlank(position)) {
        onNewLine |= c == '\n';
        position++;
      } else {
        return;
      }
    }
  }

  private Word take() {
    int start = position;
    while (!isBlank(position)) {
      position++;
    }
    onNewLine = false;
    return new Word(text.substring(start, position), start);
  }

  private boolean isBlank(int at) {
    return at >= text.length()
        || Character.isWhitespace(text.charAt(at))
        || Character.isSpaceChar(text.charAt(at));
  }
}
