package org.tracecert.cli.schedules;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.Variable;
import org.tracecert.cli.Plural;
import org.tracecert.questions.schedules.BranchMatrices;
import org.tracecert.questions.schedules.ScheduleListing;
import org.tracecert.questions.schedules.ScheduleListing.Deadlock;

/** The answer in words and in JSON fields. */
final class SchedulesReport {
  private static final int LINES_PER_FLUSH = 1024;
  private static final int SHOWN_LINES = 20;
  private static final int SHOWN_ACTIONS = 500;
  private static final String MORE = "... and more; --all shows them";

  private final SchedulesCertificate certificate;
  private final Runs runs;
  private final ScheduleListing listing;
  private final long mostLines;
  private final int mostActions;

  /** Unless {@code whole} is set, long lists and long runs are cut short in the text. */
  SchedulesReport(SchedulesCertificate certificate, boolean whole) {
    this.certificate = certificate;
    mostLines = whole ? Long.MAX_VALUE : SHOWN_LINES;
    mostActions = whole ? Integer.MAX_VALUE : SHOWN_ACTIONS;
    runs = certificate.witness().runs();
    listing = new ScheduleListing(certificate);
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

  static void matrices(List<BranchMatrices> branches, PrintWriter out) {
    for (int b = 0; b < branches.size(); b++) {
      if (branches.size() > 1) {
        out.println("branch " + (b + 1) + ":");
      }
      branches.get(b).holes().forEach(hole -> out.println("hole: " + hole));
      branches.get(b).dead().forEach(matrix -> out.println("dead: " + matrix));
      for (BranchMatrices.Alive alive : branches.get(b).alive()) {
        out.println("maximal alive: " + alive.matrix() + " in component " + alive.component());
      }
    }
  }

  List<List<String>> runFields() {
    return listing.runs().toList();
  }

  /** Prints the representatives, or the transitions of the automaton. */
  void list(PrintWriter out) {
    if (runs instanceof Runs.Shadows shadows) {
      print(out, Arrays.stream(shadows.reduced().transitions()).map(t -> line(shadows, t)));
    } else if (runs instanceof Runs.Positions graph) {
      print(out, Arrays.stream(graph.transitions()).map(t -> line(graph, t)));
    } else {
      AtomicLong number = new AtomicLong();
      print(out, listing.runs().map(run -> "class " + number.incrementAndGet() + ": " + line(run)));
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
    print(out, listing.deadlocks().map(this::line));
  }

  @Nullable List<Map<String, Object>> deadlockFields() {
    return certificate.verdict().deadlocks() == null
        ? null
        : listing.deadlocks().map(SchedulesReport::fields).toList();
  }

  private static Map<String, Object> fields(Deadlock deadlock) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("position", deadlock.position());
    fields.put("run", deadlock.run());
    fields.put("waiting", deadlock.waiting());
    if (!deadlock.units().isEmpty()) {
      fields.put("units", deadlock.units());
    }
    return fields;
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
      listing.intervals().ifPresent(intervals -> fields.put("intervals", intervals));
    } else if (runs instanceof Runs.Positions graph) {
      fields.put("kind", "positions");
      fields.putAll(sizeFields(graph.positions().length, graph.transitions()));
    }
    return fields;
  }

  private static Map<String, Object> sizeFields(int states, int[][] transitions) {
    return new TreeMap<>(Map.of("states", states, "transitions", transitions.length));
  }

  private String line(Runs.Shadows shadows, int[] t) {
    return "state " + t[0] + " -> " + t[3] + ": " + listing.label(shadows, t);
  }

  private String line(Runs.Positions graph, int[] t) {
    int[][] positions = graph.positions();
    return listing.place(positions[t[0]])
        + " -> "
        + listing.place(positions[t[2]])
        + ": "
        + listing.word(t[1]);
  }

  private String line(Deadlock deadlock) {
    String place = "deadlock at " + deadlock.place();
    return place + " after " + line(deadlock.run()) + "; waiting: " + line(deadlock.waiting());
  }

  private String line(List<String> actions) {
    if (actions.size() > mostActions) {
      return line(actions.subList(0, mostActions)) + " " + MORE;
    }
    return actions.isEmpty() ? "no action" : String.join(" ", actions);
  }
}
