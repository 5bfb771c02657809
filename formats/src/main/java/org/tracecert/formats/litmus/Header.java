package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/**
 * A test's first line.
 *
 * @param dialect the architecture
 * @param name the test's name
 * @param start the offset of the first line
 * @param end the offset after the name
 */
record Header(String dialect, String name, int start, int end) {

  private static final String EXTENSION = ".litmus";

  static Header read(Input input) {
    TextScanner in = new TextScanner(input, LitmusSyntax.LEXICON);
    int start = in.offset();
    String dialect = in.word("an architecture and the test's name");
    String text = input.text();
    int end = in.offset();
    while (end < text.length() && " \t\n\u00a0\"({;".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    if (end == in.offset() || text.lastIndexOf('\n', end - 1) > start) {
      throw in.error(start, "the first line must give the architecture and the test's name");
    }
    String name = text.substring(in.offset(), end);
    boolean extended = name.endsWith(EXTENSION) && !name.equals(EXTENSION);
    return new Header(
        dialect,
        extended ? name.substring(0, name.length() - EXTENSION.length()) : name,
        start,
        end);
  }

  Dialect supportedDialect(TextScanner in) {
    List<String> words = new ArrayList<>();
    for (Dialect known : Dialect.values()) {
      if (known.word.equals(dialect)) {
        return known;
      }
      words.add(known.word);
    }
    throw in.error(
        start,
        "the architecture %s is not supported; these are: %s"
            .formatted(StringUtils.abbreviate(dialect, 30), String.join(", ", words)));
  }
}
