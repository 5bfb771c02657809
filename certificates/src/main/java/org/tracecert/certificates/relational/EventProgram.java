package org.tracecert.certificates.relational;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A test with its loops unrolled: every event that any of its executions can have, each with the
 * condition under which it happens. Conditions, addresses and values are indexes into {@code
 * values}, and events are indexes into {@code events}.
 */
public record EventProgram(
    List<ValueTerm> values, List<Event> events, List<Edge> edges, List<Exclusion> exclusions) {
  /** The thread of an initial write. */
  public static final int INITIAL = -1;

  /** The thread of a read of memory's final value. A model does not see such an event. */
  public static final int FINAL = -2;

  /**
   * Something that a thread may do.
   *
   * @param thread its thread, {@link #INITIAL} or {@link #FINAL}
   * @param instance which executed instruction of its thread it belongs to; grows in program order
   * @param guard the condition under which it happens
   * @param tags the base sets that it is in
   * @param address its location, if it has one
   * @param loaded if it reads memory, the {@link ValueTerm.Loaded} term of what it reads
   * @param stored if it writes memory, what it writes
   */
  public record Event(
      int thread,
      int instance,
      int guard,
      List<String> tags,
      @Nullable Integer address,
      @Nullable Integer loaded,
      @Nullable Integer stored) {}

  /** The base relation has this pair if both events happen and the condition holds. */
  public record Edge(String relation, int from, int to, int condition) {}

  /** A candidate execution in which the condition holds does not count. The reason is in words. */
  public record Exclusion(Cause cause, int condition, String reason) {}

  /** Why a candidate does not count. */
  public enum Cause {
    /** It is no execution of the program, or the test's filter rejects it. */
    REJECTED,
    /** A thread passes the bound on loops. The verdict says if such a candidate is left out. */
    LOOP,
    /** A thread does what the test leaves open. The verdict says if such a one is left out. */
    OPEN,
    /** A thread does what has no meaning here. The model must forbid every such candidate. */
    FAULT
  }
}
