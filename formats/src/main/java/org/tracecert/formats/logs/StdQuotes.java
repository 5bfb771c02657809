package org.tracecert.formats.logs;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The quotes that a spreadsheet or a CSV library puts round a line of STD, or round its fields. */
final class StdQuotes {
  private static final Pattern LAST_QUOTE = Pattern.compile("\"[,; \t]*$");

  private StdQuotes() {}

  /**
   * Rewrites a line that starts with a quote, and fills it up with blanks. Where only the thread is
   * in quotes, they are part of its name.
   *
   * @return false if the quote is not closed
   */
  static boolean remove(byte[] bytes, int from, int to) {
    String line = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    List<String> fields = Arrays.stream(line.split("\\|", -1)).map(String::trim).toList();
    Matcher last = LAST_QUOTE.matcher(line).region(1, line.length());
    String plain;
    if (fields.size() > 1 && isQuoted(fields.get(0)) && isQuoted(fields.get(1))) {
      plain =
          fields.stream()
              .map(field -> isQuoted(field) ? inside(field, field.length() - 1) : field)
              .collect(Collectors.joining("|"));
    } else if (fields.size() > 1 && fields.get(0).replace("\"\"", "").lastIndexOf('"') > 0) {
      return true;
    } else if (last.find()) {
      plain = inside(line, last.start());
    } else {
      return false;
    }
    Arrays.fill(bytes, from, to, (byte) ' ');
    System.arraycopy(
        plain.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, from + 1, plain.length());
    return true;
  }

  private static boolean isQuoted(String field) {
    return field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
  }

  private static String inside(String text, int closingQuote) {
    return text.substring(1, closingQuote).replace("\"\"", "\"");
  }
}
