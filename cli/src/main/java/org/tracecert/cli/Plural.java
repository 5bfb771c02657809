package org.tracecert.cli;

/** Counts in words. */
public final class Plural {
  private Plural() {}

  /** As in "1 state" and "2 states". */
  public static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
