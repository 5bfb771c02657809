package org.tracecert.certificates.relational;

/** One thing that a case assumes about its executions. */
public sealed interface CaseFact {
  /** Both events happen, and the one reads what the other writes. */
  record Reads(int read, int write) implements CaseFact {}

  /** This value holds as a condition, or does not. */
  record Truth(int value, boolean holds) implements CaseFact {}

  /** This choice of the model has this pair, or lacks it. */
  record Pair(int choice, int from, int to, boolean holds) implements CaseFact {}
}
