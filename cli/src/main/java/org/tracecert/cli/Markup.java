package org.tracecert.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.tracecert.certificates.Printable;

/** Keeps users' text text, in DOT and in XML, SVG and HTML. */
public final class Markup {
  private Markup() {}

  /** A quoted DOT string, with the quotes. Each argument is one line of it. */
  public static String dot(String... lines) {
    return Arrays.stream(lines)
        .map(
            line ->
                Printable.line(line)
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }

  /** Text for an element or a quoted attribute. Line ends and tabs are kept. */
  public static String xml(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints().forEach(c -> out.append(xml(c)));
    return out.toString();
  }

  private static String xml(int c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      case '\'' -> "&#39;";
      case '\n', '\t' -> Character.toString(c);
      default ->
          c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE
              ? String.format("\\u%04x", c)
              : Printable.line(Character.toString(c));
    };
  }
}
