package org.tracecert.lean;

/** Which part of Lean runs the verified checker, and so has to be trusted. */
public enum LeanEvaluator {
  KERNEL("decide +kernel", "by its kernel alone"),
  COMPILER("native_decide", "by its verified checker, compiled: Lean's compiler is trusted too");

  final String tactic;
  private final String words;

  LeanEvaluator(String tactic, String words) {
    this.tactic = tactic;
    this.words = words;
  }

  /** Words that complete "Lean confirms it". */
  public String words() {
    return words;
  }
}
