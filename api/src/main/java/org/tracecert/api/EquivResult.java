package org.tracecert.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.ComparisonAnswer;
import org.tracecert.questions.equivalence.Diagnosis;

/** The answer to an {@link EquivQuery}. */
public final class EquivResult extends QueryResult {
  /** An event as its file spells it, with its line on each side that has it. */
  public record Event(String text, OptionalLong leftLine, OptionalLong rightLine) {}

  /** For each name of the left, the name that it has on the right. */
  public record RenamedNames(
      Map<String, String> threads, Map<String, String> variables, Map<String, String> locks) {}

  /** A read, and the write that it saw on each side. A read before any write saw none. */
  public record ChangedRead(
      Event read, Optional<Event> writeOnLeft, Optional<Event> writeOnRight) {}

  /**
   * Where two different logs part. It is meant for debugging, and the checker does not verify it.
   *
   * @param common the first so many events of the left can also start the right
   * @param left the left's next event after those
   * @param right what the right has in its place, or before it
   * @param variables the variables whose order differs
   * @param locks the locks whose order differs
   * @param hint options under which the logs seem to be equivalent
   */
  public record Divergence(
      int common,
      Optional<Event> left,
      Optional<Event> right,
      List<String> variables,
      List<String> locks,
      List<ChangedRead> reads,
      Optional<String> hint) {}

  private final ComparisonAnswer answer;

  EquivResult(Result.Answered<ComparisonAnswer> result) {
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
    return answer.reason();
  }

  /**
   * What tells them apart: two dependent events that come in opposite orders, or one event that a
   * side lacks. The list is empty if they are equivalent, and under renaming.
   */
  public List<Event> conflictingEvents() {
    return answer.events().stream()
        .map(at -> new Event(at.event(), line(at.left()), line(at.right())))
        .toList();
  }

  /** The renaming, if {@link EquivQuery#rename} allowed one and the two are equivalent. */
  public Optional<RenamedNames> renaming() {
    return answer
        .renaming()
        .map(found -> new RenamedNames(found.threads(), found.variables(), found.locks()));
  }

  /** For two logs that are different. */
  public Optional<Divergence> divergence() {
    return answer.diagnosis().map(Diagnosis::details).map(EquivResult::divergence);
  }

  @Override
  public String explanation() {
    List<String> lines = new ArrayList<>(answer.lines());
    answer.diagnosis().ifPresent(found -> lines.addAll(found.lines()));
    return String.join("\n", lines);
  }

  private static Divergence divergence(Diagnosis.Details found) {
    Diagnosis.Parting parting = found.parting();
    return new Divergence(
        parting.common(),
        onLeft(parting.left()),
        onRight(parting.right()),
        found.variables(),
        found.locks(),
        found.reads().stream().map(EquivResult::changedRead).toList(),
        Optional.ofNullable(found.hint()));
  }

  private static ChangedRead changedRead(Diagnosis.Read read) {
    Event event =
        new Event(read.left().event(), line(read.left().line()), line(read.right().line()));
    return new ChangedRead(event, onLeft(read.writeOnLeft()), onRight(read.writeOnRight()));
  }

  private static Optional<Event> onLeft(Diagnosis.@Nullable Spot spot) {
    return Optional.ofNullable(spot).map(at -> new Event(at.event(), line(at.line()), line(null)));
  }

  private static Optional<Event> onRight(Diagnosis.@Nullable Spot spot) {
    return Optional.ofNullable(spot).map(at -> new Event(at.event(), line(null), line(at.line())));
  }

  private static OptionalLong line(@Nullable Long line) {
    return line == null ? OptionalLong.empty() : OptionalLong.of(line);
  }
}
