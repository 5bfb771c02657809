package org.tracecert.lean;

/** Which part of Lean runs the verified checker, and so has to be trusted. */
public enum LeanEvaluator {
  KERNEL("decide +kernel", "noHash", "by its kernel alone"),
  COMPILER(
      "native_decide",
      "quickHash",
      "by its verified checker, compiled: Lean's compiler is trusted too");

  final String tactic;

  /** The function of the library by which it hashes names. */
  final String hash;

  private final String words;

  LeanEvaluator(String tactic, String hash, String words) {
    this.tactic = tactic;
    this.hash = hash;
    this.words = words;
  }

  /** Words that complete "Lean confirms it". */
  public String words() {
    return words;
  }
}
