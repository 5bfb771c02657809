package org.tracecert.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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

  private static final int LONGEST_TEXT = 10_000;

  private final RunAnswer answer;

  RunResult(Result.Answered<RunAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /**
   * Whether there is no other final state. If a {@link #limit} stopped the search, there may be.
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
    return FinalStateRun.events(answer.certificate(), state).stream()
        .map(event -> new Step(event.text(LONGEST_TEXT), List.copyOf(event.overtaken())))
        .toList();
  }

  /** How many configurations the search visited. */
  public int configurations() {
    return answer.configurations();
  }

  @Override
  public String explanation() {
    return verdict() + limit().map(limit -> ": " + limit).orElse("");
  }
}
