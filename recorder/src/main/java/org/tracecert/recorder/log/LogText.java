package org.tracecert.recorder.log;

import java.nio.charset.StandardCharsets;

/**
 * Makes text fit for a log. A fit text is short, has no separator of the format in it, and holds
 * one byte of UTF-8 in each character, so that writing it is a plain copy.
 */
public final class LogText {
  private static final int LONGEST_NAME = 400;
  private static final int LONGEST_QUOTATION = 60;
  private static final String RESERVED = "%|=()\",";

  private LogText() {}

  /** Writes each character that a log cannot hold as {@code %} and four hexadecimal digits. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next < 127 ? next > ' ' && RESERVED.indexOf(next) < 0 : Character.isLetterOrDigit(next)) {
        escaped.append(next);
      } else {
        escaped.append('%').append(Integer.toHexString(0x10000 | next), 1, 5);
      }
    }
    byte[] bytes = escaped.toString().getBytes(StandardCharsets.UTF_8);
    return shorten(new String(bytes, StandardCharsets.ISO_8859_1), LONGEST_NAME);
  }

  /** A string of the program, as a value or a name. */
  public static String quote(String text) {
    return "'" + shorten(escape(text), LONGEST_QUOTATION) + "'";
  }

  /** Cuts a fit text that is longer than the limit, and ends it with a 64-bit hash of the whole. */
  public static String shorten(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    int cut = limit / 2;
    while ((text.charAt(cut) & 0xc0) == 0x80) {
      cut--; // Not in the middle of a character.
    }
    return text.substring(0, cut) + "~" + Long.toHexString(hash);
  }

  /** A place in the source, as {@code Class.method:line}. An unknown line is 0. */
  public static String location(String className, String method, int line) {
    return escape(className + "." + method) + ":" + Math.max(line, 0);
  }

  /** A class's name without its package. */
  public static String withoutPackage(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
