package org.tracecert.api;

import java.util.List;
import java.util.Optional;
import org.tracecert.questions.litmus.ExplainedOutcome;
import org.tracecert.questions.litmus.ShownExecution;
import org.tracecert.questions.litmus.ShownExecution.ShownEvent;

/** Why a model allows or forbids an outcome of a litmus test. */
public final class LitmusOutcome {
  /**
   * A read or a write.
   *
   * @param name its letter, as in herd7's pictures
   * @param value a number, or the name that a pointer points to
   * @param tags what else the model knows of it, such as {@code release}
   * @param source the name of the write that it reads, or that it follows in coherence order; empty
   *     for the initial value
   */
  public record Access(
      String name,
      int thread,
      boolean write,
      String location,
      String value,
      List<String> tags,
      Optional<String> source) {}

  /** An edge as the model spells it, such as {@code rfe} or {@code po;[L]}. */
  public record Edge(Access from, String relation, Access to) {}

  /**
   * A choice of what each read reads and of the order of writes.
   *
   * @param accesses thread by thread, in program order, with any fences that {@code breach} passes
   * @param run if it is allowed, an order in which the accesses can take effect on one shared
   *     memory; empty if there is none
   * @param failedCheck if it is forbidden, the name of the model's check that it fails
   * @param breach the cycle or the pair by which it fails that check
   */
  public record Execution(
      LitmusState state,
      List<Access> accesses,
      List<Access> run,
      Optional<String> failedCheck,
      List<Edge> breach) {}

  private final ExplainedOutcome outcome;

  LitmusOutcome(ExplainedOutcome outcome) {
    this.outcome = outcome;
  }

  /** Whether an execution within the bound on loops has the outcome. */
  public boolean allowed() {
    return outcome.allowed();
  }

  /**
   * If the outcome is allowed, one execution with it. If not, forbidden ones, the most telling
   * first: none if no choice of reads gives these values.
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
    List<ShownEvent> all = shown.events();
    List<Access> accesses = all.stream().map(event -> access(event, all)).toList();
    return new Execution(
        new LitmusState(shown.state()),
        accesses,
        shown.run().orElse(List.of()).stream().map(accesses::get).toList(),
        shown.failedCheck(),
        shown.path().stream()
            .map(
                edge ->
                    new Edge(accesses.get(edge.from()), edge.relation(), accesses.get(edge.to())))
            .toList());
  }

  private static Access access(ShownEvent event, List<ShownEvent> all) {
    int source = event.read() ? event.source() : event.overwritten();
    return new Access(
        event.name(),
        event.thread(),
        event.write(),
        event.location(),
        event.value(),
        event.tags(),
        source < 0 ? Optional.empty() : Optional.of(all.get(source).name()));
  }
}
