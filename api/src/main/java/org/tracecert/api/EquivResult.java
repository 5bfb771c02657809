package org.tracecert.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.Difference;
import org.tracecert.questions.equivalence.EquivAnswer;

/** The answer to an {@link EquivQuery}. */
public final class EquivResult extends QueryResult {
  /** An event as its file spells it, with its line on each side that has it. */
  public record Event(String text, OptionalLong leftLine, OptionalLong rightLine) {}

  private final EquivAnswer answer;

  EquivResult(Result.Answered<EquivAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean equivalent() {
    return passed();
  }

  /** The number of moves that turn the left into the right, if they are equivalent. */
  public OptionalInt moves() {
    return answer.moves();
  }

  /** Why they are different, if they are. */
  public Optional<String> reason() {
    return answer.difference().map(Difference::reason);
  }

  /**
   * What tells them apart: two dependent events that come in opposite orders, or one event that a
   * side lacks. The list is empty if they are equivalent.
   */
  public List<Event> conflictingEvents() {
    return answer.difference().stream()
        .flatMap(difference -> difference.events().stream())
        .map(at -> new Event(at.event(), line(at.left()), line(at.right())))
        .toList();
  }

  @Override
  public String explanation() {
    return answer
        .difference()
        .map(difference -> String.join("\n", difference.lines()))
        .orElse(verdict());
  }

  private static OptionalLong line(@Nullable Long line) {
    return line == null ? OptionalLong.empty() : OptionalLong.of(line);
  }
}
