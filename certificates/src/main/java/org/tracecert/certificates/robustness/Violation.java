package org.tracecert.certificates.robustness;

import java.util.List;

/** A computation of the store-buffer machine, and a cycle in its happens-before relation. */
public record Violation(List<Step> computation, List<Edge> cycle) implements Evidence {

  /** One move of the machine. */
  public sealed interface Step {
    int thread();
  }

  /** The thread takes its transition with this index. */
  public record Execute(int thread, int transition) implements Step {}

  /** The thread's oldest buffered store to the address reaches memory. */
  public record Commit(int thread, int address) implements Step {}

  /**
   * An edge to the start of the next edge of the cycle.
   *
   * @param from the index of the step that executes a load or a store
   */
  public record Edge(int from, Order order) {}

  /** The parts of happens-before. */
  public enum Order {
    /** From an access to a later one of its thread. */
    PO,
    /** From a store to a load that reads it. */
    RF,
    /** From a store to one that reaches the same address later. */
    CO,
    /** From a load to a store that reaches its address after the value that it read. */
    FR
  }
}
