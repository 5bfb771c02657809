package org.tracecert.certificates.equivalence;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an event does. The order is alphabetical, and is that of letters within a thread. */
public enum Op {
  ACQ(NameSort.LOCK),
  BEGIN(NameSort.LABEL),
  BRANCH(NameSort.LABEL),
  COMMIT(NameSort.VARIABLE),
  END(NameSort.LABEL),
  FORK(NameSort.THREAD),
  JOIN(NameSort.THREAD),
  /** A step that touches nothing, such as entering a method. */
  NULL(NameSort.LABEL),
  R(NameSort.VARIABLE),
  /** Acquires a lock in shared mode, as a read lock. */
  RACQ(NameSort.LOCK),
  REL(NameSort.LOCK),
  REQ(NameSort.LOCK),
  /** Reads and writes in one atomic step. */
  RMW(NameSort.VARIABLE),
  /** Releases a lock that is held in shared mode. */
  RREL(NameSort.LOCK),
  /** A volatile read. */
  VR(NameSort.VARIABLE),
  /** A volatile write. */
  VW(NameSort.VARIABLE),
  W(NameSort.VARIABLE);

  private static final Op[] ALL = values();

  /** The bytes of {@link #text}. */
  @SuppressWarnings("ImmutableEnumChecker") // This package only reads them.
  final byte[] spelling = text().getBytes(StandardCharsets.UTF_8);

  private final NameSort operandSort;

  Op(NameSort operandSort) {
    this.operandSort = operandSort;
  }

  public NameSort operandSort() {
    return operandSort;
  }

  /** The op's name in STD. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean needsOperand() {
    return operandSort != NameSort.LABEL;
  }

  /** The op that these bytes spell, if any. */
  public static @Nullable Op spelled(byte[] bytes, int from, int to) {
    if (to - from == 1) {
      return bytes[from] == 'r' ? R : bytes[from] == 'w' ? W : null;
    }
    for (Op op : ALL) {
      if (op.spelling.length == to - from
          && op.spelling[0] == bytes[from]
          && Arrays.equals(bytes, from, to, op.spelling, 0, to - from)) {
        return op;
      }
    }
    return null;
  }

  static Op numbered(int ordinal) {
    return ALL[ordinal];
  }
}
