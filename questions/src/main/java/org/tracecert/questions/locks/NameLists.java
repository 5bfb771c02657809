package org.tracecert.questions.locks;

import java.util.List;
import java.util.stream.Stream;

/** Cuts lists of names. A short certificate can have a long list shown at each of many steps. */
public final class NameLists {
  /** The characters after which a list is cut. */
  public static final int WIDTH = 400;

  private NameLists() {}

  /** The names that begin within {@code width} characters, and an ellipsis for any others. */
  public static List<String> of(List<String> names, int width) {
    long used = 0;
    for (int count = 0; count < names.size(); count++) {
      if (used > width) {
        return Stream.concat(names.stream().limit(count), Stream.of("…")).toList();
      }
      used += names.get(count).length() + ", ".length();
    }
    return names;
  }

  /** The names that begin within {@link #WIDTH} characters, with a separator between them. */
  public static String join(String separator, List<String> names) {
    return String.join(separator, of(names, WIDTH));
  }
}
