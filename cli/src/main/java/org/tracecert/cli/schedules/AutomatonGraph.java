package org.tracecert.cli.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.cli.Markup;
import org.tracecert.questions.schedules.BranchMatrices;
import org.tracecert.questions.schedules.ScheduleListing;

/** The automaton of a looping program, or the representatives of one without axes, in DOT. */
final class AutomatonGraph {
  enum Form {
    SHADOW,
    DETERMINISTIC,
    REDUCED
  }

  private static final int SHOWN_TRANSITIONS = 120;

  private static final int DRAWN_CLASSES = 10_000;

  private record Edge(int source, int target, String label) {}

  private AutomatonGraph() {}

  /** Unless {@code whole} is set, only the first transitions of a large automaton are drawn. */
  static String draw(SchedulesCertificate certificate, Form form, boolean whole) {
    long most = whole ? Long.MAX_VALUE : SHOWN_TRANSITIONS;
    BigInteger classes = certificate.verdict().classes();
    if (classes != null) {
      return tree(
          new ScheduleListing(certificate).runs().limit(Math.min(most, DRAWN_CLASSES)).toList(),
          classes,
          most);
    }
    if (certificate.witness().runs() instanceof Runs.Positions graph) {
      ScheduleListing listing = new ScheduleListing(certificate);
      Stream<Edge> edges =
          Arrays.stream(graph.transitions()).map(t -> new Edge(t[0], t[2], listing.word(t[1])));
      return graph(
          "Graph of positions",
          edges,
          graph.transitions().length,
          most,
          state -> List.of(listing.place(graph.positions()[state])));
    }
    Runs.Shadows shadows = (Runs.Shadows) certificate.witness().runs();
    int[][] transitions =
        switch (form) {
          case SHADOW -> shadows.transitions();
          case DETERMINISTIC -> shadows.deterministic().transitions();
          case REDUCED -> shadows.reduced().transitions();
        };
    int threads = certificate.problem().threads().size();
    Stream<Edge> edges =
        Arrays.stream(transitions)
            .map(
                t ->
                    new Edge(
                        t[0],
                        t[3],
                        t[1] + ", " + BranchMatrices.text(shadows.matrices()[t[2]], threads)));
    return graph(
        "The " + form.name().toLowerCase(Locale.ROOT) + " automaton; labels are direction, matrix",
        edges,
        transitions.length,
        most,
        state ->
            form == Form.SHADOW
                ? walls(shadows.shadows().get(state))
                : numbered(certificate, form == Form.REDUCED ? shadows.intervals() : null, state));
  }

  /** The runs, with common beginnings drawn once. */
  private static String tree(List<List<String>> runs, BigInteger classes, long most) {
    Map<Map.Entry<Integer, String>, Integer> children = new HashMap<>();
    Map<Integer, String> names = new HashMap<>(Map.of(0, "start"));
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      int state = 0;
      for (String action : runs.get(i)) {
        int child = children.computeIfAbsent(Map.entry(state, action), added -> edges.size() + 1);
        if (child > edges.size()) {
          edges.add(new Edge(state, child, action));
        }
        state = child;
      }
      names.put(state, "class " + (i + 1));
    }
    return graph(
        classes.equals(BigInteger.valueOf(runs.size()))
            ? "One run of each class"
            : "One run of each of the first " + runs.size() + " of " + classes + " classes",
        edges.stream(),
        edges.size(),
        most,
        state -> List.of(names.getOrDefault(state, " ")));
  }

  private static List<String> numbered(
      SchedulesCertificate certificate, @Nullable List<List<Interval>> intervals, int state) {
    List<String> lines = new ArrayList<>(List.of(state == 0 ? "0 (start)" : String.valueOf(state)));
    if (intervals != null) {
      lines.addAll(
          SchedulesReport.intervals(certificate.problem().variables(), intervals.get(state)));
    }
    return lines;
  }

  private static List<String> walls(int[][] walls) {
    if (walls.length == 0) {
      return List.of("no shadow");
    }
    return Arrays.stream(walls)
        .map(
            wall ->
                "hole "
                    + wall[0]
                    + ": stops "
                    + wall[1]
                    + ", open along "
                    + BitSet.valueOf(new long[] {wall[2]}))
        .toList();
  }

  private static String graph(
      String title, Stream<Edge> edges, int count, long most, IntFunction<List<String>> names) {
    Map<List<Integer>, List<String>> labels = new LinkedHashMap<>();
    edges
        .limit(most)
        .forEach(
            edge ->
                labels
                    .computeIfAbsent(
                        List.of(edge.source(), edge.target()), unused -> new ArrayList<>())
                    .add(edge.label()));
    Set<Integer> states = new TreeSet<>(Set.of(0));
    labels.keySet().forEach(states::addAll);
    String caption =
        count > most
            ? title + " (" + most + " of " + count + " transitions; the rest are left out)"
            : title;
    StringBuilder dot =
        new StringBuilder(
            "digraph schedules {\n  label="
                + Markup.dot(caption)
                + ";\n  node [shape=box, style=rounded];\n");
    states.forEach(
        state ->
            dot.append(
                "  s"
                    + state
                    + " [label="
                    + Markup.dot(names.apply(state).toArray(String[]::new))
                    + "];\n"));
    labels.forEach(
        (ends, lines) ->
            dot.append(
                "  s"
                    + ends.get(0)
                    + " -> s"
                    + ends.get(1)
                    + " [label="
                    + Markup.dot(lines.toArray(String[]::new))
                    + "];\n"));
    return dot.append("}\n").toString();
  }
}
