package org.tracecert.api;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.questions.Result;
import org.tracecert.questions.robustness.RobustAnswer;
import org.tracecert.questions.robustness.ViolationText;

/** The answer to a {@link RobustQuery}. */
public final class RobustResult extends QueryResult {
  /**
   * A load or a store.
   *
   * @param step the step of the computation that executes it, counted from 1
   * @param location the address's name, or else its number
   * @param line that of its statement in a While program, and 0 in other formats
   */
  public record Access(
      int step, String thread, boolean store, String location, int value, int line) {
    public Access(int step, String thread, boolean store, String location, int value) {
      this(step, thread, store, location, value, 0);
    }
  }

  /** An edge of happens-before. The order is {@code po}, {@code rf}, {@code co} or {@code fr}. */
  public record Edge(Access from, String order, Access to) {}

  /** A computation of the store-buffer machine, step by step in words, and its cycle. */
  public record Counterexample(List<String> computation, List<Edge> cycle) {}

  /**
   * A fence at a state of a thread, ahead of every transition that leaves it.
   *
   * @param line where it goes in a While program, and 0 in other formats
   */
  public record Fence(String thread, String state, int line) {
    public Fence(String thread, String state) {
      this(thread, state, 0);
    }
  }

  /**
   * A smallest set of fences, which is empty for a robust program.
   *
   * @param program the text with those fences, as {@code --out} writes it
   */
  public record Repair(List<Fence> fences, String program) {}

  private final RobustAnswer answer;

  RobustResult(Result.Answered<RobustAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** Whether the program is robust as it is. */
  public boolean robust() {
    return passed();
  }

  /** Present where a robust or repaired program may still do what no interleaving does. */
  public Optional<String> note() {
    return answer.note();
  }

  /** What breaks the program, if it is not robust and no fences were asked for. */
  public Optional<Counterexample> counterexample() {
    return answer instanceof RobustAnswer.Decided decided
        ? decided.violation().map(RobustResult::described)
        : Optional.empty();
  }

  /** Present if {@link RobustQuery#fences} were asked for. */
  public Optional<Repair> repair() {
    if (!(answer instanceof RobustAnswer.Repaired repaired)) {
      return Optional.empty();
    }
    List<Fence> fences =
        repaired.fences().stream()
            .map(
                at ->
                    new Fence(
                        at.thread(), at.state(), at.origin() == null ? 0 : at.origin().line()))
            .toList();
    return Optional.of(new Repair(fences, repaired.program()));
  }

  @Override
  public String explanation() {
    StringWriter text = new StringWriter();
    answer.print(new PrintWriter(text));
    return String.join("\n", text.toString().lines().toList());
  }

  private static Counterexample described(ViolationText text) {
    List<Violation.Edge> cycle = text.violation().cycle();
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      Access from = access(text, cycle.get(i).from());
      Access to = access(text, cycle.get((i + 1) % cycle.size()).from());
      edges.add(new Edge(from, ViolationText.name(cycle.get(i)), to));
    }
    return new Counterexample(text.steps(), List.copyOf(edges));
  }

  private static Access access(ViolationText text, int step) {
    ViolationText.NamedAccess access = text.access(step);
    return new Access(
        step + 1,
        text.thread(step),
        access.isStore(),
        access.location(),
        access.value(),
        text.origin(step).map(Origin::line).orElse(0));
  }
}
