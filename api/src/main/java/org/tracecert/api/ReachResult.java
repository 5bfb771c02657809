package org.tracecert.api;

import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.tracecert.questions.Result;
import org.tracecert.questions.reach.ReachAnswer;
import org.tracecert.questions.reach.TwoThreadStory;

/** The answer to a {@link ReachQuery}. It has passed if the labels cannot be reached together. */
public final class ReachResult extends QueryResult {
  /**
   * One action of a run.
   *
   * @param action in words, such as {@code acq a}, with global locks in place of parameters
   * @param line that of its statement; a return has none
   * @param depth how many calls the thread is inside afterwards
   * @param stack these calls, the innermost last; of a deep stack, only the innermost 12
   * @param held the thread's locks afterwards, sorted
   */
  public record Step(
      String thread,
      String action,
      OptionalInt line,
      int depth,
      List<String> stack,
      List<String> held) {}

  private final ReachAnswer answer;

  ReachResult(Result.Answered<ReachAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean reachable() {
    return !passed();
  }

  /**
   * A run that ends at both labels. It is empty if there is none, or if the threads start there. If
   * the run would have more than 200 steps, a call that returns is one step.
   */
  public List<Step> steps() {
    return answer.run().stream()
        .flatMap(run -> IntStream.range(0, run.events().size()).mapToObj(i -> step(run, i)))
        .toList();
  }

  @Override
  public String explanation() {
    StringJoiner lines = new StringJoiner("\n");
    answer.tell(lines::add);
    return lines.toString();
  }

  private Step step(TwoThreadStory run, int number) {
    TwoThreadStory.Event event = run.events().get(number);
    OptionalInt line = run.statement(number).stream().mapToInt(answer.file()::line).findFirst();
    return new Step(
        event.thread(), event.action(), line, event.depth(), event.stack(), event.held());
  }
}
