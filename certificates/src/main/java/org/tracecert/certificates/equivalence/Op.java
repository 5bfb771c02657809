package org.tracecert.certificates.equivalence;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an event does. The order is alphabetical, and is that of letters within a thread. */
public enum Op {
  ACQ,
  BEGIN,
  BRANCH,
  COMMIT,
  END,
  FORK,
  JOIN,
  R,
  REL,
  REQ,
  W;

  private static final Op[] ALL = values();

  /** The op's name in STD. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean needsOperand() {
    return this != BEGIN && this != END && this != BRANCH;
  }

  /** The op that these bytes spell, if any. */
  public static @Nullable Op spelled(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length == 1) {
      return bytes[from] == 'r' ? R : bytes[from] == 'w' ? W : null;
    }
    for (Op op : ALL) {
      String name = op.name();
      int same = 0;
      while (name.length() == length
          && same < length
          && bytes[from + same] == name.charAt(same) + ('a' - 'A')) {
        same++;
      }
      if (same == name.length()) {
        return op;
      }
    }
    return null;
  }

  static Op numbered(int ordinal) {
    return ALL[ordinal];
  }
}
