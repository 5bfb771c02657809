package org.tracecert.engines.robustness;

/** The automaton whose search decides robustness. */
public enum RobustnessMethod {
  /** Two heads, and one watched store from which all cycle types are followed at once. */
  TWO_HEADS,
  /** The lecture notes' three heads, intersected with an automaton for each cycle type. */
  THREE_HEADS
}
