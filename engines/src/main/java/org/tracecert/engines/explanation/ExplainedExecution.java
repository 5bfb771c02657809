package org.tracecert.engines.explanation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;

/**
 * A complete candidate execution, for showing to a user. Events are referred to by their place in
 * {@code events}, and -1 stands for none or for an initial write that is not listed.
 *
 * @param events the accesses, and the other events that a breach passes
 * @param state its final state
 * @param run if it is allowed, an order in which its accesses can take effect on one memory; null
 *     if there is none
 * @param breach if it is forbidden, the test that it fails
 */
public record ExplainedExecution(
    List<Happening> events, long[] state, @Nullable List<Integer> run, @Nullable Breach breach) {

  /**
   * An event that happens.
   *
   * @param loaded what it reads, if it does
   * @param stored what it writes, if it does
   * @param source the write that it reads
   * @param overwritten the write that it follows in coherence order
   */
  public record Happening(
      int thread,
      List<String> tags,
      @Nullable Long address,
      @Nullable Long loaded,
      @Nullable Long stored,
      int source,
      int overwritten) {}

  /** A pair of a relation, as the model spells that. */
  public record NamedEdge(int from, String relation, int to) {}

  /**
   * A failed test.
   *
   * @param relation the relation that is tested, as the model spells it
   * @param path the cycle or the pair that the relation must not have, step by step
   */
  public record Breach(Axiom axiom, String relation, List<NamedEdge> path) {}
}
