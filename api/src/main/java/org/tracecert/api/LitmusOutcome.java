package org.tracecert.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.questions.litmus.ExplainedOutcome;
import org.tracecert.questions.litmus.ShownExecution;
import org.tracecert.questions.litmus.ShownExecution.ShownAccess;

/** Why a model allows or forbids an outcome of a litmus test. */
public final class LitmusOutcome {
  /**
   * A read or a write.
   *
   * @param name its letter, as in herd7's pictures
   * @param value a number, or the name that a pointer points to
   * @param ordering {@code plain}, {@code acquire}, {@code acquire-pc} or {@code release}
   * @param source the name of the write that it reads, or that it follows in coherence order; empty
   *     for the initial value
   */
  public record Access(
      String name,
      int thread,
      boolean write,
      String location,
      String value,
      String ordering,
      Optional<String> source) {}

  /** An edge of a cycle, such as {@code rfe} or {@code dmb.sy}. */
  public record Edge(Access from, String relation, Access to) {}

  /** A write that comes between an atomic pair's write and the read that it is paired with. */
  public record Intrusion(Access intruder, Access pairedWrite) {}

  /**
   * A choice of what each read reads and of the order of writes. It has one of a run, a cycle and
   * an intrusion.
   *
   * @param accesses thread by thread, in program order
   * @param run if it is allowed, the order in which the accesses take effect
   * @param cycle the cycle that forbids it, if any
   * @param intrusion the breach of atomicity that forbids it, if any
   */
  public record Execution(
      LitmusState state,
      List<Access> accesses,
      List<Access> run,
      List<Edge> cycle,
      Optional<Intrusion> intrusion) {}

  private final ExplainedOutcome outcome;

  LitmusOutcome(ExplainedOutcome outcome) {
    this.outcome = outcome;
  }

  /** Whether an execution within the bound on loops has the outcome. */
  public boolean allowed() {
    return outcome.allowed();
  }

  /**
   * If the outcome is allowed, one execution with it. If not, forbidden ones, the shortest first:
   * none if no choice of reads gives these values.
   */
  public List<Execution> executions() {
    return outcome.executions().stream().map(LitmusOutcome::execution).toList();
  }

  /** False if the search for forbidden executions to show stopped at its limit. */
  public boolean complete() {
    return outcome.complete();
  }

  /** The explanation in words. */
  @Override
  public String toString() {
    return String.join("\n", outcome.lines(true));
  }

  private static Execution execution(ShownExecution shown) {
    List<ShownAccess> all = shown.accesses();
    List<Access> accesses = all.stream().map(access -> access(access, all)).toList();
    return new Execution(
        new LitmusState(shown.state()),
        accesses,
        shown.leaf() instanceof Case.Allowed leaf
            ? IntStream.of(leaf.run()).mapToObj(accesses::get).toList()
            : List.of(),
        shown.cycle().stream()
            .map(
                edge ->
                    new Edge(accesses.get(edge.from()), edge.relation(), accesses.get(edge.to())))
            .toList(),
        shown.leaf() instanceof Case.Intrusion leaf
            ? Optional.of(new Intrusion(accesses.get(leaf.other()), accesses.get(leaf.write())))
            : Optional.empty());
  }

  private static Access access(ShownAccess access, List<ShownAccess> all) {
    return new Access(
        access.name(),
        access.thread(),
        access.write(),
        access.location(),
        access.value(),
        JsonNames.of(access.ordering()),
        access.source() < 0 ? Optional.empty() : Optional.of(all.get(access.source()).name()));
  }
}
