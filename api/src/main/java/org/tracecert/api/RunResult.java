package org.tracecert.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tracecert.questions.Result;
import org.tracecert.questions.programs.FinalStateRun;
import org.tracecert.questions.programs.RunAnswer;

/** The answer to a {@link RunQuery}. */
public final class RunResult extends QueryResult {
  /**
   * One step of a run.
   *
   * @param text the instruction or commit, with the value if that is read or computed
   * @param overtakes the later steps, counted from 0, that come before this one in program order
   */
  public record Step(String text, List<Integer> overtakes) {}

  /**
   * A run that fails.
   *
   * @param line where the assertion, the access out of bounds or the {@code unlock} stands
   * @param cause in words, what fails
   * @param run its steps, of which the last fails
   * @param lines for each step, its line in the source
   */
  public record Failure(int line, String cause, List<Step> run, List<Integer> lines) {}

  private static final int LONGEST_TEXT = 10_000;

  private final RunAnswer answer;

  RunResult(Result.Answered<RunAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /**
   * Whether there is no other final state, and no run fails. If a {@link #limit} stopped the
   * search, there may be.
   */
  public boolean complete() {
    return passed();
  }

  /** The final states, each with the value of every variable by its name. */
  public List<Map<String, BigInteger>> states() {
    return answer.certificate().verdict().states().stream()
        .map(Collections::unmodifiableMap)
        .toList();
  }

  /** A run that ends in the state with this index in {@link #states}. */
  public List<Step> runTo(int state) {
    return steps(FinalStateRun.events(answer.certificate(), state));
  }

  /** A run that fails, if the verdict is {@code failed}. No final states are then listed. */
  public Optional<Failure> failure() {
    List<FinalStateRun.Event> events = FinalStateRun.failure(answer.certificate());
    List<Integer> lines = events.stream().map(event -> event.line().orElseThrow()).toList();
    return FinalStateRun.cause(answer.certificate())
        .map(cause -> new Failure(lines.get(lines.size() - 1), cause, steps(events), lines));
  }

  private static List<Step> steps(List<FinalStateRun.Event> events) {
    return events.stream()
        .map(event -> new Step(event.text(LONGEST_TEXT), List.copyOf(event.overtaken())))
        .toList();
  }

  /** How many configurations the search visited. */
  public int configurations() {
    return answer.configurations();
  }

  @Override
  public String explanation() {
    return verdict()
        + limit()
            .or(() -> FinalStateRun.cause(answer.certificate()))
            .map(why -> ": " + why)
            .orElse("");
  }
}
