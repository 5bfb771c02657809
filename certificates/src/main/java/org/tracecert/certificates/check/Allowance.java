package org.tracecert.certificates.check;

import java.util.Arrays;

/**
 * The memory for what a checker derives and keeps. A few terms can have very many derivatives, in a
 * true certificate too, so passing the allowance is no rejection. It ends the check as a full heap
 * does, while the heap still has room.
 */
public final class Allowance {
  private static final long BYTES_PER_ENTRY = 10_000;

  private long left;

  public Allowance(long bytes) {
    this.left = bytes;
  }

  /** A quarter of the heap, and some more for each entry of the certificate's tables. */
  public static Allowance forTables(int... entries) {
    long all = Arrays.stream(entries).asLongStream().sum();
    return new Allowance(Runtime.getRuntime().maxMemory() / 4 + BYTES_PER_ENTRY * all);
  }

  /** Counts about this many bytes as kept until the check ends. */
  public void keep(long bytes) {
    left -= bytes;
    if (left < 0) {
      throw new OutOfMemoryError("the checker would keep far more than the certificate holds");
    }
  }
}
