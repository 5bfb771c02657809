package org.tracecert.api;

import java.util.List;
import java.util.OptionalInt;
import org.tracecert.questions.Result;
import org.tracecert.questions.atomicity.AtomicityAnswer;

/** The answer to an {@link AtomicityQuery}. Events are numbered from 1, in the order of the log. */
public final class AtomicityResult extends QueryResult {
  /**
   * A block that has to run before the next of a cycle.
   *
   * @param start its first event
   * @param name its label, or else the location of its {@code begin}; empty for a lone event
   * @param from its event that comes before {@code to}
   * @param to the next block's event that depends on {@code from}
   */
  public record Block(int start, String thread, String name, int from, int to) {}

  private final AtomicityAnswer answer;

  AtomicityResult(Result.Answered<AtomicityAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean atomic() {
    return passed();
  }

  /** The number of moves that leave every block undisturbed, if the log is atomic. */
  public OptionalInt moves() {
    return answer.moves();
  }

  /** Blocks that each have to run before the next. The list is empty if the log is atomic. */
  public List<Block> cycle() {
    return answer.cycle().stream()
        .map(step -> new Block(step.block(), step.thread(), step.name(), step.from(), step.to()))
        .toList();
  }

  @Override
  public String explanation() {
    return String.join("\n", answer.lines(false));
  }
}
