package org.tracecert.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.questions.Result;
import org.tracecert.questions.schedules.BranchMatrices;
import org.tracecert.questions.schedules.ScheduleListing;
import org.tracecert.questions.schedules.SchedulesAnswer;

/** The answer to a {@link SchedulesQuery}. An action is written with its thread: {@code 1:P(a)}. */
public final class SchedulesResult extends QueryResult {
  /**
   * A reachable position at which every thread may have ended or be waiting, and some thread waits
   * for ever. A thread decides by itself whether to go round a loop again.
   *
   * @param position a point for each thread; for a straight thread, the number of actions done
   * @param run actions that lead there
   * @param waiting the actions that are blocked
   * @param units the free units of each signal, which is a semaphore that threads post
   */
  public record Deadlock(
      List<Integer> position, List<String> run, List<String> waiting, Map<String, Integer> units) {
    /** A deadlock of a program without signals. */
    public Deadlock(List<Integer> position, List<String> run, List<String> waiting) {
      this(position, run, waiting, Map.of());
    }
  }

  /** An automaton whose states are numbered from 0, which is the start. */
  public record ScheduleAutomaton(int states, List<Arrow> transitions) {}

  /** A transition. Its label is an action, or else a thread and a matrix. */
  public record Arrow(int source, String label, int target) {}

  /** Bounds on a variable. An absent bound is infinite. */
  public record Bounds(Optional<BigDecimal> low, Optional<BigDecimal> high) {}

  /**
   * The holes and matrices of one way to resolve the program's choices, written as the command
   * writes them.
   *
   * @param dead the dead matrices that the search met
   * @param components the maximal alive matrices of each class
   */
  public record HoleMatrices(
      List<String> holes, List<String> dead, List<List<String>> components) {}

  private final SchedulesAnswer answer;
  private final Runs runs;
  private final ScheduleListing listing;

  SchedulesResult(Result.Answered<SchedulesAnswer> result) {
    super(result);
    answer = result.answer();
    runs = answer.certificate().witness().runs();
    listing = Calls.run(() -> new ScheduleListing(result.answer().certificate()));
  }

  /** The number of classes of complete runs. A program that loops has an {@link #automaton}. */
  public Optional<BigInteger> classes() {
    return Optional.ofNullable(answer.certificate().verdict().classes());
  }

  /** One run of each class, made on demand, as {@code --list}. A program that loops has none. */
  public Stream<List<String>> representatives() {
    return listing.runs();
  }

  /** Every reachable deadlock, unless they were not looked for. */
  public Optional<List<Deadlock>> deadlocks() {
    return answer.certificate().verdict().deadlocks() == null
        ? Optional.empty()
        : Optional.of(listing.deadlocks().map(SchedulesResult::deadlock).toList());
  }

  /** For a program that loops: its shadow automaton, or else the graph of its positions. */
  public Optional<ScheduleAutomaton> automaton() {
    if (runs instanceof Runs.Positions graph) {
      List<Arrow> arrows =
          Arrays.stream(graph.transitions())
              .map(t -> new Arrow(t[0], listing.word(t[1]), t[2]))
              .toList();
      return Optional.of(new ScheduleAutomaton(graph.positions().length, arrows));
    }
    return ofShadows(shadows -> new Automaton(shadows.shadows().size(), shadows.transitions()));
  }

  /** The subset automaton of the shadow automaton, if there is one. */
  public Optional<ScheduleAutomaton> deterministicAutomaton() {
    return ofShadows(Runs.Shadows::deterministic);
  }

  /** The minimal automaton in which connected matrices are one, if there is a shadow automaton. */
  public Optional<ScheduleAutomaton> reducedAutomaton() {
    return ofShadows(Runs.Shadows::reduced);
  }

  /** For each state of the reduced automaton, bounds on the variables, if they were computed. */
  public Optional<List<Map<String, Bounds>>> intervals() {
    return listing.intervals().map(states -> states.stream().map(SchedulesResult::bounds).toList());
  }

  /** Empty, unless {@link SchedulesQuery#matrices} asked for them. */
  public List<HoleMatrices> matrices() {
    return answer.matrices().stream().map(SchedulesResult::byComponent).toList();
  }

  @Override
  public String explanation() {
    int[][] deadlocks = answer.certificate().verdict().deadlocks();
    String count =
        classes()
            .map(number -> number + (number.equals(BigInteger.ONE) ? " class" : " classes"))
            .orElse("the program loops, so an automaton describes its schedules");
    return verdict()
        + ": "
        + count
        + "; deadlocks: "
        + (deadlocks == null ? "not looked for" : deadlocks.length);
  }

  private Optional<ScheduleAutomaton> ofShadows(Function<Runs.Shadows, Automaton> form) {
    if (!(runs instanceof Runs.Shadows shadows)) {
      return Optional.empty();
    }
    Automaton automaton = form.apply(shadows);
    List<Arrow> arrows =
        Arrays.stream(automaton.transitions())
            .map(t -> new Arrow(t[0], listing.label(shadows, t), t[3]))
            .toList();
    return Optional.of(new ScheduleAutomaton(automaton.states(), arrows));
  }

  private static Deadlock deadlock(ScheduleListing.Deadlock found) {
    List<Integer> position = Arrays.stream(found.position()).boxed().toList();
    return new Deadlock(position, found.run(), found.waiting(), Map.copyOf(found.units()));
  }

  private static Map<String, Bounds> bounds(Map<String, Interval> intervals) {
    Map<String, Bounds> bounds = new TreeMap<>();
    intervals.forEach(
        (name, interval) ->
            bounds.put(name, new Bounds(bound(interval.low()), bound(interval.high()))));
    return Collections.unmodifiableMap(bounds);
  }

  private static Optional<BigDecimal> bound(@Nullable String decimal) {
    return Optional.ofNullable(decimal).map(BigDecimal::new);
  }

  private static HoleMatrices byComponent(BranchMatrices branch) {
    Map<Integer, List<String>> components =
        branch.alive().stream()
            .collect(
                Collectors.groupingBy(
                    BranchMatrices.Alive::component,
                    TreeMap::new,
                    Collectors.mapping(
                        BranchMatrices.Alive::matrix, Collectors.toUnmodifiableList())));
    return new HoleMatrices(branch.holes(), branch.dead(), List.copyOf(components.values()));
  }
}
