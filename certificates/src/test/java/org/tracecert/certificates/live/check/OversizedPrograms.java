package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.locks.LockText.joined;

/** Short programs at the limits of {@code live}, or past them by {@code extra}. */
public final class OversizedPrograms {
  /** An objective without a rule, against which the start alone is a winning strategy. */
  public static final String STUCK = "state stuck priority 1";

  private OversizedPrograms() {}

  public static String locksInView(int extra) {
    return "lock %s\nprocess main { spawn p(new) }\nprocess p(own) { skip }"
        .formatted(joined(999 + extra, "l%d", ","));
  }

  public static String parameters(int extra) {
    return "lock a\nprocess main { call p(%s) }\nproc p(%s) { skip }"
        .formatted(joined(1_000 + extra, "a", ","), joined(1_000 + extra, "l%d", ","));
  }

  /** Each spawn counts 1,000, the call 2, and each skip and each of the three ends 1. */
  public static String graph(int extra) {
    return "lock %s\nprocess idle(own) { skip }\nproc p(l) { skip }\nprocess main { call p(l0); %s%s}"
        .formatted(
            joined(998, "l%d", ","),
            "spawn idle(new); ".repeat(1_999),
            "skip; ".repeat(993 + extra));
  }

  /** Taking 999 locks counts 499,500, each later point 1,000, and each earlier one 1. */
  public static String stacks(int extra) {
    return "lock %s\nprocess main { %s%s; %s}"
        .formatted(
            joined(999, "l%d", ","),
            "skip; ".repeat(500 + extra),
            joined(999, "acq l%d", ";"),
            "skip; ".repeat(1_499));
  }

  /** 20 copies of 1,100 points, where each of 1,000 branches is a move at 100 points. */
  public static String moves() {
    String body =
        "either { ".repeat(99) + "either " + joined(1_000, "{ skip }", " or ") + " }".repeat(99);
    return "lock %s\nproc p(l) { %s }\nprocess main { %s }"
        .formatted(joined(20, "l%d", ","), body, joined(20, "call p(l%d)", ";"));
  }

  /** Each of 1,024 stacks meets 2,000 moves. */
  public static String movesUnderStacks() {
    return "lock %s\nprocess main { %s; either %s }"
        .formatted(
            joined(10, "l%d", ","),
            joined(10, "either { acq l%d } or { skip }", ";"),
            joined(2_000, "{ skip }", " or "));
  }
}
