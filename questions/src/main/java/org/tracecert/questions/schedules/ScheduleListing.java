package org.tracecert.questions.schedules;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;

/**
 * The runs and deadlocks of a certificate, in the program's own names. An action is written with
 * its thread: {@code 1:P(a)}.
 */
public final class ScheduleListing {
  /**
   * A deadlock, a run that reaches it, and the actions that are blocked there.
   *
   * @param units the free units of each signal
   */
  public record Deadlock(
      int[] position, Map<String, Integer> units, List<String> run, List<String> waiting) {
    public String place() {
      return ScheduleListing.place(position, units);
    }
  }

  private final SchedulesCertificate certificate;
  private final Runs runs;
  private final PvControlFlow flow;
  private final Map<Integer, String> words = new ConcurrentHashMap<>();

  public ScheduleListing(SchedulesCertificate certificate) {
    this.certificate = certificate;
    runs = certificate.witness().runs();
    flow = new PvControlFlow(certificate.problem());
  }

  /** One run of each class, made on demand. A program that loops has none. */
  public Stream<List<String>> runs() {
    return Representatives.of(certificate).all().map(this::words);
  }

  /** Whether the program can be drawn with its threads as axes: no loop, fork or signal. */
  public boolean hasAxes() {
    return !flow.loops() && !flow.forks() && flow.signals().isEmpty();
  }

  /** The point of each thread at a position. */
  public int[] points(int[] position) {
    return Arrays.copyOf(position, flow.threads());
  }

  /** The free units of each signal at a position, by its name. */
  public Map<String, Integer> units(int[] position) {
    Map<String, Integer> units = new LinkedHashMap<>();
    for (int signal : flow.signals()) {
      units.put(flow.name(signal), position[flow.threads() + units.size()]);
    }
    return units;
  }

  /** A position in words, such as {@code (1, 0) with full=2}. */
  public String place(int[] position) {
    return place(points(position), units(position));
  }

  private static String place(int[] points, Map<String, Integer> units) {
    return Arrays.stream(points)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", ", "(", ")"))
        + (units.isEmpty() ? "" : " with ")
        + units.entrySet().stream()
            .map(signal -> Printable.line(signal.getKey()) + "=" + signal.getValue())
            .collect(Collectors.joining(", "));
  }

  /** None, if they were not looked for. */
  public Stream<Deadlock> deadlocks() {
    int[][] positions = certificate.verdict().deadlocks();
    if (positions == null
        || !(certificate.witness().deadlocks() instanceof DeadlockProof.Explored proof)) {
      return Stream.empty();
    }
    return IntStream.range(0, positions.length)
        .mapToObj(
            i ->
                new Deadlock(
                    points(positions[i]),
                    units(positions[i]),
                    words(proof.runs()[i]),
                    words(flow.blocked(positions[i]))));
  }

  /** The bounds on each variable, by its name, at each state of the reduced automaton. */
  public Optional<List<Map<String, Interval>>> intervals() {
    return runs instanceof Runs.Shadows shadows && shadows.intervals() != null
        ? Optional.of(shadows.intervals().stream().map(this::byName).toList())
        : Optional.empty();
  }

  /** The direction and the matrix of a transition in a shadow automaton or one made from it. */
  public String label(Runs.Shadows shadows, int[] transition) {
    String matrix = BranchMatrices.text(shadows.matrices()[transition[2]], flow.threads());
    return "thread " + transition[1] + ", matrix " + matrix;
  }

  public String word(int action) {
    return words.computeIfAbsent(
        action,
        a ->
            flow.action(a).thread() + flow.action(a).strand() + ":" + Printable.line(flow.text(a)));
  }

  private List<String> words(int[] actions) {
    return Arrays.stream(actions).mapToObj(this::word).toList();
  }

  private Map<String, Interval> byName(List<Interval> bounds) {
    Map<String, Interval> named = new TreeMap<>();
    for (int v = 0; v < bounds.size(); v++) {
      named.put(certificate.problem().variables().get(v).name(), bounds.get(v));
    }
    return named;
  }
}
