package org.tracecert.cli.robustness;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.Violation.Edge;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.formats.robustness.Notation;
import org.tracecert.questions.robustness.ViolationText;

/** Execution graphs of violations, and control graphs with their fences. */
final class RobustnessPictures {
  private static final int DRAWN_NODES = 60;
  private static final int DRAWN_TRANSITIONS = 150;
  private static final String RED = "\"#b3261e\"";
  private static final String FENCED = ", penwidth=2, color=" + RED + ", fontcolor=" + RED;

  private RobustnessPictures() {}

  /** The accesses in a lane per thread, with the cycle in red. A long run shows only its end. */
  static Picture execution(ViolationText text) {
    List<Step> steps = text.violation().computation();
    List<Edge> cycle = text.violation().cycle();
    SortedSet<Integer> drawn = new TreeSet<>();
    cycle.stream().limit(DRAWN_NODES).forEach(edge -> drawn.add(edge.from()));
    for (int step = steps.size() - 1; step >= 0 && drawn.size() < DRAWN_NODES; step--) {
      if (text.isAccess(step)) {
        drawn.add(step);
      }
    }
    StringBuilder dot = start();
    long accesses = IntStream.range(0, steps.size()).filter(text::isAccess).count();
    boolean wholeCycle = cycle.stream().allMatch(edge -> drawn.contains(edge.from()));
    if (drawn.size() < accesses) {
      caption(
          "Left out: "
              + (accesses - drawn.size())
              + " of "
              + accesses
              + " accesses"
              + (wholeCycle ? "" : ", with a part of the cycle")
              + ". The step numbers show the gaps.",
          dot);
    }
    drawn.stream()
        .collect(
            Collectors.groupingBy(
                step -> steps.get(step).thread(), TreeMap::new, Collectors.toList()))
        .forEach((thread, lane) -> lane(text, thread, lane, dot));
    for (int i = 0; i < cycle.size(); i++) {
      int to = cycle.get((i + 1) % cycle.size()).from();
      if (drawn.contains(cycle.get(i).from()) && drawn.contains(to)) {
        dot.append(
            "  e%s -> e%s [label=%s, color=%s, fontcolor=%s, penwidth=2, constraint=false];\n"
                .formatted(cycle.get(i).from(), to, ViolationText.name(cycle.get(i)), RED, RED));
      }
    }
    return new Picture.Dot(dot + "}\n");
  }

  private static void lane(ViolationText text, int thread, List<Integer> lane, StringBuilder dot) {
    dot.append(
        "  subgraph cluster_%s {\n    label=%s; color=gray;\n"
            .formatted(thread, Markup.dot(text.thread(lane.get(0)))));
    for (int step : lane) {
      String look =
          text.overtakers(step).isEmpty()
              ? Markup.dot(text.event(step))
              : Markup.dot(text.event(step), "waits in the buffer")
                  + ", style=filled, fillcolor=\"#ffe9b3\"";
      dot.append("    e%s [label=%s];\n".formatted(step, look));
    }
    for (int i = 1; i < lane.size(); i++) {
      // An edge of the cycle is drawn in red, but does not shape the layout.
      String look = text.isCycleEdge(lane.get(i - 1), lane.get(i)) ? "style=invis" : "color=gray";
      dot.append("    e%s -> e%s [%s];\n".formatted(lane.get(i - 1), lane.get(i), look));
    }
    dot.append("  }\n");
  }

  /** The threads' transitions, those next to a fence first if there are too many to draw. */
  static Picture control(TransitionProgram program, List<Place> fences) {
    StringBuilder dot = start();
    if (program.threads().size() > DRAWN_TRANSITIONS) {
      caption(
          "Left out: the last "
              + Plural.of(program.threads().size() - DRAWN_TRANSITIONS, "thread")
              + ".",
          dot);
    }
    int share = Math.max(1, DRAWN_TRANSITIONS / Math.max(1, program.threads().size()));
    for (int t = 0; t < Math.min(program.threads().size(), DRAWN_TRANSITIONS); t++) {
      int thread = t;
      IntPredicate fenced = state -> fences.contains(new Place(thread, state));
      if (program.source() == null) {
        control(t, program, fenced, share, dot);
      } else {
        statements(t, program.threads().get(t), program.source().get(t), fenced, share, dot);
      }
    }
    return new Picture.Dot(dot + "}\n");
  }

  private static void control(
      int thread, TransitionProgram program, IntPredicate fenced, int share, StringBuilder dot) {
    TransitionProgram.Code code = program.threads().get(thread);
    Notation notation = new Notation(code.registers(), program.locations());
    List<TransitionProgram.Transition> drawn =
        code.transitions().stream()
            .sorted(
                Comparator.comparing(
                    edge ->
                        code.transitions().size() > share
                            && !fenced.test(edge.from())
                            && !fenced.test(edge.to())))
            .limit(share)
            .toList();
    String part =
        drawn.size() < code.transitions().size()
            ? " (%s of %s transitions; the rest are left out)"
                .formatted(drawn.size(), code.transitions().size())
            : "";
    dot.append(
        "  t%s [label=%s, shape=plaintext];\n  t%s -> s%s_%s;\n"
            .formatted(thread, Markup.dot(code.name() + part), thread, thread, code.initial()));
    SortedSet<Integer> states = new TreeSet<>(Set.of(code.initial()));
    drawn.forEach(edge -> states.addAll(List.of(edge.from(), edge.to())));
    for (int state : states) {
      String name = code.states().get(state);
      String look = fenced.test(state) ? Markup.dot(name, "add mfence") + FENCED : Markup.dot(name);
      dot.append("  s%s_%s [label=%s];\n".formatted(thread, state, look));
    }
    for (TransitionProgram.Transition edge : drawn) {
      String label = StringUtils.abbreviate(notation.of(edge.instruction()), 60);
      dot.append(
          "  s%s_%s -> s%s_%s [label=%s];\n"
              .formatted(thread, edge.from(), thread, edge.to(), Markup.dot(" " + label)));
    }
  }

  /** A thread of a While program, with a box for each statement. Fences are never left out. */
  private static void statements(
      int thread,
      TransitionProgram.Code code,
      List<Origin> source,
      IntPredicate fenced,
      int share,
      StringBuilder dot) {
    Set<Origin> afterFence =
        IntStream.range(0, source.size())
            .filter(fenced)
            .mapToObj(source::get)
            .collect(Collectors.toSet());
    List<Origin> all = source.stream().distinct().toList();
    List<Origin> drawn =
        all.stream()
            .sorted(Comparator.comparing(origin -> !afterFence.contains(origin)))
            .limit(Math.max(share, afterFence.size()))
            .toList();
    String part =
        drawn.size() < all.size()
            ? " (%s of %s statements; the rest are left out)".formatted(drawn.size(), all.size())
            : "";
    dot.append(
        "  subgraph cluster_%s {\n    label=%s; color=gray;\n"
            .formatted(thread, Markup.dot(code.name() + part)));
    for (int i = 0; i < drawn.size(); i++) {
      String text =
          "line " + drawn.get(i).line() + ": " + StringUtils.abbreviate(drawn.get(i).text(), 60);
      String look =
          afterFence.contains(drawn.get(i))
              ? Markup.dot("add a fence before", text) + FENCED
              : Markup.dot(text);
      dot.append("    s%s_%s [label=%s];\n".formatted(thread, i, look));
    }
    code.transitions().stream()
        .map(
            edge ->
                List.of(
                    drawn.indexOf(source.get(edge.from())), drawn.indexOf(source.get(edge.to()))))
        .filter(ends -> !ends.contains(-1) && !ends.get(0).equals(ends.get(1)))
        .distinct()
        .forEach(
            ends ->
                dot.append(
                    "    s%s_%s -> s%s_%s;\n".formatted(thread, ends.get(0), thread, ends.get(1))));
    dot.append("  }\n");
  }

  private static void caption(String text, StringBuilder dot) {
    dot.append("  label=" + Markup.dot(text) + ";\n");
  }

  private static StringBuilder start() {
    return new StringBuilder("digraph robustness {\n  node [shape=box];\n");
  }
}
