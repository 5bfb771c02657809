package org.tracecert.cli.schedules;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.Variable;
import org.tracecert.cli.Plural;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;

/** The answer in words and in JSON fields. An action is written with its thread: {@code 1:P(a)}. */
final class SchedulesReport {
  record Deadlock(int[] position, List<String> run, List<String> waiting) {}

  private static final int LINES_PER_FLUSH = 1024;
  private static final int SHOWN_LINES = 20;
  private static final int SHOWN_ACTIONS = 500;
  private static final String MORE = "... and more; --all shows them";

  private final SchedulesCertificate certificate;
  private final Runs runs;
  private final PvControlFlow flow;
  private final long mostLines;
  private final int mostActions;
  private final Map<Integer, String> words = new HashMap<>();

  /** Unless {@code whole} is set, long lists and long runs are cut short in the text. */
  SchedulesReport(SchedulesCertificate certificate, boolean whole) {
    this.certificate = certificate;
    mostLines = whole ? Long.MAX_VALUE : SHOWN_LINES;
    mostActions = whole ? Integer.MAX_VALUE : SHOWN_ACTIONS;
    runs = certificate.witness().runs();
    flow = new PvControlFlow(certificate.problem());
  }

  void summary(PrintWriter out) {
    if (runs instanceof Runs.Shadows shadows) {
      out.println("counted: the program loops, so an automaton describes its schedules");
      out.println("shadow automaton: " + size(shadows.shadows().size(), shadows.transitions()));
      out.println(
          "deterministic: "
              + size(shadows.deterministic().states(), shadows.deterministic().transitions()));
      out.println("reduced: " + size(shadows.reduced().states(), shadows.reduced().transitions()));
    } else if (runs instanceof Runs.Positions graph) {
      out.println("counted: the program loops, so an automaton describes its schedules");
      out.println("graph of positions: " + size(graph.positions().length, graph.transitions()));
    } else {
      BigInteger classes = certificate.verdict().classes();
      out.println("counted: " + classes + (BigInteger.ONE.equals(classes) ? " class" : " classes"));
    }
    intervals(out);
  }

  private static String size(int states, int[][] transitions) {
    return Plural.of(states, "state") + ", " + Plural.of(transitions.length, "transition");
  }

  private void intervals(PrintWriter out) {
    List<Variable> variables = certificate.problem().variables();
    if (runs instanceof Runs.Shadows shadows && shadows.intervals() != null) {
      List<List<Interval>> states = shadows.intervals();
      print(
          out,
          IntStream.range(0, states.size())
              .mapToObj(
                  state ->
                      "intervals at state "
                          + state
                          + ": "
                          + String.join(", ", intervals(variables, states.get(state)))));
    } else if (!variables.isEmpty()) {
      out.println(
          "intervals: not computed; they need a shadow automaton, and a common mutex around assignments that interfere");
    }
  }

  static List<String> intervals(List<Variable> variables, List<Interval> bounds) {
    return IntStream.range(0, variables.size())
        .mapToObj(
            v -> {
              Interval interval = bounds.get(v);
              return Printable.line(variables.get(v).name())
                  + " in "
                  + (interval.low() == null ? "(-inf" : "[" + interval.low())
                  + ", "
                  + (interval.high() == null ? "+inf)" : interval.high() + "]");
            })
        .toList();
  }

  Stream<List<String>> runs() {
    if (runs instanceof Runs.Forks forks) {
      return Arrays.stream(forks.representatives()).map(this::words);
    }
    List<Branch> branches = runs instanceof Runs.Classes classes ? classes.branches() : List.of();
    return branches.stream().flatMap(branch -> Representatives.of(flow, branch)).map(this::words);
  }

  /** Prints the representatives, or the transitions of the automaton. */
  void list(PrintWriter out) {
    if (runs instanceof Runs.Shadows shadows) {
      print(out, Arrays.stream(shadows.reduced().transitions()).map(t -> line(shadows, t)));
    } else if (runs instanceof Runs.Positions graph) {
      print(out, Arrays.stream(graph.transitions()).map(t -> line(graph, t)));
    } else {
      AtomicLong number = new AtomicLong();
      print(out, runs().map(run -> "class " + number.incrementAndGet() + ": " + line(run)));
    }
  }

  /** Prints lines as they are made, until nobody reads them. */
  private void print(PrintWriter out, Stream<String> lines) {
    long[] printed = {0};
    boolean cut =
        lines.anyMatch(
            line -> {
              if (printed[0]++ == mostLines) {
                return true;
              }
              out.println(line);
              return printed[0] % LINES_PER_FLUSH == 0 && out.checkError();
            });
    if (cut) {
      out.println(MORE);
    }
  }

  void deadlocks(PrintWriter out) {
    int[][] positions = certificate.verdict().deadlocks();
    out.println(
        "deadlocks: "
            + (positions == null
                ? "not looked for"
                : positions.length == 0 ? "none" : positions.length));
    print(out, deadlocks().map(this::line));
  }

  @Nullable List<Deadlock> deadlockFields() {
    return certificate.verdict().deadlocks() == null ? null : deadlocks().toList();
  }

  private Stream<Deadlock> deadlocks() {
    int[][] positions = certificate.verdict().deadlocks();
    if (positions == null
        || !(certificate.witness().deadlocks() instanceof DeadlockProof.Explored proof)) {
      return Stream.empty();
    }
    return IntStream.range(0, positions.length)
        .mapToObj(
            i -> new Deadlock(positions[i], words(proof.runs()[i]), words(waiting(positions[i]))));
  }

  private int[] waiting(int[] position) {
    return IntStream.range(0, position.length)
        .flatMap(thread -> Arrays.stream(flow.point(thread, position[thread]).next()))
        .toArray();
  }

  Map<String, Object> automatonFields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (runs instanceof Runs.Shadows shadows) {
      fields.put("kind", "shadow");
      fields.putAll(sizeFields(shadows.shadows().size(), shadows.transitions()));
      fields.put(
          "deterministic",
          sizeFields(shadows.deterministic().states(), shadows.deterministic().transitions()));
      fields.put(
          "reduced", sizeFields(shadows.reduced().states(), shadows.reduced().transitions()));
      if (shadows.intervals() != null) {
        fields.put("intervals", shadows.intervals().stream().map(this::byName).toList());
      }
    } else if (runs instanceof Runs.Positions graph) {
      fields.put("kind", "positions");
      fields.putAll(sizeFields(graph.positions().length, graph.transitions()));
    }
    return fields;
  }

  private Map<String, Interval> byName(List<Interval> bounds) {
    Map<String, Interval> named = new TreeMap<>();
    for (int v = 0; v < bounds.size(); v++) {
      named.put(certificate.problem().variables().get(v).name(), bounds.get(v));
    }
    return named;
  }

  private static Map<String, Object> sizeFields(int states, int[][] transitions) {
    return new TreeMap<>(Map.of("states", states, "transitions", transitions.length));
  }

  static String position(int[] points) {
    return Arrays.stream(points)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private String line(Runs.Shadows shadows, int[] t) {
    String matrix = MatrixListing.text(shadows.matrices()[t[2]], flow.threads());
    return "state " + t[0] + " -> " + t[3] + ": thread " + t[1] + ", matrix " + matrix;
  }

  private String line(Runs.Positions graph, int[] t) {
    int[][] positions = graph.positions();
    return position(positions[t[0]]) + " -> " + position(positions[t[2]]) + ": " + word(t[1]);
  }

  private String line(Deadlock deadlock) {
    String place = "deadlock at " + position(deadlock.position());
    return place + " after " + line(deadlock.run()) + "; waiting: " + line(deadlock.waiting());
  }

  private String line(List<String> actions) {
    if (actions.size() > mostActions) {
      return line(actions.subList(0, mostActions)) + " " + MORE;
    }
    return actions.isEmpty() ? "no action" : String.join(" ", actions);
  }

  private List<String> words(int[] actions) {
    return Arrays.stream(actions).mapToObj(this::word).toList();
  }

  String word(int action) {
    return words.computeIfAbsent(
        action,
        a ->
            flow.action(a).thread() + flow.action(a).strand() + ":" + Printable.line(flow.text(a)));
  }
}
