package org.tracecert.certificates.equivalence;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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

  /** The bytes of {@link #text}. */
  @SuppressWarnings("ImmutableEnumChecker") // This package only reads them.
  final byte[] spelling = text().getBytes(StandardCharsets.UTF_8);

  /** The op's name in STD. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean needsOperand() {
    return this != BEGIN && this != END && this != BRANCH;
  }

  /** The op that these bytes spell, if any. */
  public static @Nullable Op spelled(byte[] bytes, int from, int to) {
    if (to - from == 1) {
      return bytes[from] == 'r' ? R : bytes[from] == 'w' ? W : null;
    }
    for (Op op : ALL) {
      if (Arrays.equals(bytes, from, to, op.spelling, 0, op.spelling.length)) {
        return op;
      }
    }
    return null;
  }

  static Op numbered(int ordinal) {
    return ALL[ordinal];
  }
}
