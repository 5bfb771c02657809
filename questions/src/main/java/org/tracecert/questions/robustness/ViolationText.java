package org.tracecert.questions.robustness;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Edge;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.robustness.Computation;
import org.tracecert.engines.robustness.Computation.Access;
import org.tracecert.formats.robustness.Notation;

/** A violation in words. Steps are counted from 1. */
public final class ViolationText {
  /** A load or a store, with its address's name or else its number. */
  public record NamedAccess(boolean isStore, String location, int value) {
    String words() {
      return (isStore ? "W[" : "R[") + location + "]=" + value;
    }
  }

  private static final int SHOWN_STEPS = 200;
  private static final int SHOWN_OVERTAKERS = 8;

  private final TransitionProgram program;
  private final Violation violation;
  private final SortedSet<Place> stoppers;
  private final Map<Integer, Access> accesses;
  private final Map<Integer, Integer> storeCommittedAt = new HashMap<>();

  public ViolationText(RobustnessProblem problem, Violation violation) {
    this.program = problem.program();
    this.violation = violation;
    Computation run = new Computation(program, violation.computation());
    this.stoppers = run.stoppers();
    this.accesses = run.accesses();
    accesses.forEach((step, access) -> storeCommittedAt.put(access.committedAt(), step));
  }

  public Violation violation() {
    return violation;
  }

  public SortedSet<Place> stoppers() {
    return stoppers;
  }

  public boolean isAccess(int step) {
    return accesses.containsKey(step);
  }

  public boolean isCycleEdge(int from, int to) {
    List<Edge> cycle = violation.cycle();
    return IntStream.range(0, cycle.size())
        .anyMatch(
            i -> cycle.get(i).from() == from && cycle.get((i + 1) % cycle.size()).from() == to);
  }

  public List<String> steps() {
    return IntStream.range(0, violation.computation().size()).mapToObj(this::step).toList();
  }

  public void print(boolean all, PrintWriter out) {
    int steps = violation.computation().size();
    int first = all ? 0 : Math.max(0, steps - SHOWN_STEPS);
    int[] shown =
        IntStream.range(first, steps).filter(step -> all || !isBookkeeping(step)).toArray();
    out.println(
        "computation"
            + (first == 0 ? "" : ", from step " + (first + 1))
            + (shown.length == steps ? ":" : " (show --all has the rest):"));
    for (int step : shown) {
      out.printf("%5s  %s%n", step + 1, Printable.line(step(step)));
    }
    for (int step = first; step < steps; step++) {
      List<Integer> past = overtakers(step);
      if (!past.isEmpty()) {
        out.println(
            Printable.line(
                "%s's store %s waits in its buffer past %s"
                    .formatted(thread(step), event(step), events(past))));
      }
    }
    printCycle(out);
  }

  /**
   * Where a While statement takes several steps, its accesses stand for it. A choice is not shown.
   */
  private boolean isBookkeeping(int step) {
    Optional<Origin> origin = origin(step);
    if (origin.isEmpty() || isAccess(step)) {
      return false;
    }
    Execute execute = (Execute) violation.computation().get(step);
    List<Origin> states = Objects.requireNonNull(program.source()).get(execute.thread());
    return transition(execute).instruction() instanceof TransitionInstruction.Noop
        || Collections.frequency(states, origin.get()) > 1;
  }

  /** In a While program, the statement that a step executes. A commit has none. */
  public Optional<Origin> origin(int step) {
    return violation.computation().get(step) instanceof Execute execute
        ? Optional.ofNullable(
            NamedPlace.of(program, new Place(execute.thread(), transition(execute).from()))
                .origin())
        : Optional.empty();
  }

  private Transition transition(Execute step) {
    return program.threads().get(step.thread()).transitions().get(step.transition());
  }

  private void printCycle(PrintWriter out) {
    out.println("cycle:");
    List<Edge> cycle = violation.cycle();
    for (int i = 0; i < cycle.size(); i++) {
      int from = cycle.get(i).from();
      int to = cycle.get((i + 1) % cycle.size()).from();
      out.println(
          Printable.line(
              "  %s %s -%s-> %s %s"
                  .formatted(
                      thread(from), event(from), name(cycle.get(i)), thread(to), event(to))));
    }
  }

  public static String name(Edge edge) {
    return edge.order().name().toLowerCase(Locale.ROOT);
  }

  public String thread(int step) {
    return Notation.brief(program.threads().get(violation.computation().get(step).thread()).name());
  }

  /** A load or a store, such as {@code W[x]=1 (step 3)}. */
  public String event(int step) {
    String line = origin(step).map(origin -> ", line " + origin.line()).orElse("");
    return access(step).words() + " (step " + (step + 1) + line + ")";
  }

  /** The thread's later accesses that take effect while this store is in its buffer. */
  public List<Integer> overtakers(int store) {
    int thread = violation.computation().get(store).thread();
    int commit = commitOf(store);
    return IntStream.range(store + 1, commit)
        .filter(step -> isAccess(step) && violation.computation().get(step).thread() == thread)
        .filter(step -> commitOf(step) < commit)
        .boxed()
        .toList();
  }

  private int commitOf(int step) {
    Access access = accesses.get(step);
    return access == null ? -1 : access.committedAt();
  }

  private String events(List<Integer> steps) {
    String shown =
        steps.stream().limit(SHOWN_OVERTAKERS).map(this::event).collect(Collectors.joining(", "));
    return steps.size() > SHOWN_OVERTAKERS
        ? shown + " and " + (steps.size() - SHOWN_OVERTAKERS) + " more"
        : shown;
  }

  private String step(int index) {
    return thread(index) + ": " + action(index);
  }

  private String action(int index) {
    Step step = violation.computation().get(index);
    if (!(step instanceof Execute execute)) {
      return event(Objects.requireNonNull(storeCommittedAt.get(index))) + " reaches memory";
    }
    return origin(index)
            .map(origin -> "line " + origin.line() + "  " + Notation.brief(origin.text()))
            .orElseGet(() -> transitionWords(execute))
        + (isAccess(index) ? "  " + access(index).words() : "");
  }

  private String transitionWords(Execute step) {
    TransitionProgram.Code code = program.threads().get(step.thread());
    Transition transition = transition(step);
    return "%s -> %s  %s"
        .formatted(
            Notation.brief(code.states().get(transition.from())),
            Notation.brief(code.states().get(transition.to())),
            notation(step.thread()).of(transition.instruction()));
  }

  /** What a step that {@link #isAccess} loads or stores. */
  public NamedAccess access(int step) {
    Access access = Objects.requireNonNull(accesses.get(step));
    String location = notation(access.thread()).address(access.address());
    return new NamedAccess(access.isStore(), location, access.value());
  }

  private Notation notation(int thread) {
    return new Notation(program.threads().get(thread).registers(), program.locations());
  }
}
