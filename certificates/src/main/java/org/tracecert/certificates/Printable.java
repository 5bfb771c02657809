package org.tracecert.certificates;

/** Keeps users' text from acting on a terminal or passing for a line of ours. */
public final class Printable {
  private Printable() {}

  /** The text on one line, with control and direction characters spelled as escapes. */
  public static String line(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isUnsafe(c)) {
        out.append(String.format("\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** A user's name in quotes, which nothing in the name can close. */
  public static String quoted(String name) {
    return '"' + line(name.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Whether a terminal would act on the character, and not show it. */
  public static boolean isUnsafe(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
