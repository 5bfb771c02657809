package org.tracecert.cli.programs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.questions.programs.FinalStateRun;
import org.tracecert.questions.programs.FinalStateRun.Event;

/** Draws one run from top to bottom, with a colour per thread and an arrow for each overtaking. */
final class FinalStatePicture {

  private static final int MOST_EVENTS = 40;
  private static final int MOST_ARROWS = 3;
  private static final int LONGEST_LABEL = 80;
  private static final List<String> COLOURS =
      List.of("#dbeafe", "#fef3c7", "#dcfce7", "#fae8ff", "#ffe4e6", "#e2e8f0");

  private FinalStatePicture() {}

  /** The run that fails, or else the one that reorders most among the first few of these states. */
  static Picture of(ProgramCertificate certificate, List<Integer> states) {
    StringBuilder dot =
        new StringBuilder(
            "digraph run {\n  ranksep=0.25;\n  node [shape=box, style=filled, fillcolor=white];\n");
    Optional<String> cause = FinalStateRun.cause(certificate);
    if (cause.isPresent()) {
      draw(certificate, FinalStateRun.failure(certificate), cause.get(), dot);
    } else {
      states.stream()
          .limit(MOST_EVENTS)
          .max(Comparator.comparingInt(state -> overtakings(certificate, state)))
          .ifPresentOrElse(
              state ->
                  draw(
                      certificate,
                      FinalStateRun.events(certificate, state),
                      new FinalStatesText(certificate, false).state(state),
                      dot),
              () -> dot.append("  none [label=\"no final state found\"];\n"));
    }
    return new Picture.Dot(dot.append("}\n").toString());
  }

  private static int overtakings(ProgramCertificate certificate, int state) {
    return FinalStateRun.events(certificate, state).stream()
        .mapToInt(event -> event.overtaken().size())
        .sum();
  }

  private static void draw(
      ProgramCertificate certificate, List<Event> events, String end, StringBuilder dot) {
    int[] threads = threads(certificate.problem());
    int shown = Math.min(events.size(), MOST_EVENTS);
    for (int i = 0; i < shown; i++) {
      int thread = threads[events.get(i).step().instruction()];
      dot.append(
          node(
              i,
              "thread " + thread + ":  " + events.get(i).text(LONGEST_LABEL),
              "fillcolor=\"" + COLOURS.get(thread % COLOURS.size()) + "\""));
      dot.append("  e" + i + " -> e" + (i + 1) + " [weight=100];\n");
      for (int other :
          events.get(i).overtaken().stream()
              .filter(later -> later < shown)
              .limit(MOST_ARROWS)
              .toList()) {
        dot.append(
            "  e"
                + i
                + " -> e"
                + other
                + " [label=\" overtakes\", color=red, fontcolor=red, style=dashed];\n");
      }
    }
    String gap = shown < events.size() ? "after " + (events.size() - shown) + " more steps: " : "";
    dot.append("  label=" + Markup.dot(omissions(certificate, events, shown)) + ";\n");
    dot.append(node(shown, gap + end, "peripheries=2"));
  }

  /** The lines of the caption. */
  private static String[] omissions(ProgramCertificate certificate, List<Event> events, int shown) {
    List<String> lines = new ArrayList<>();
    int states = certificate.verdict().states().size();
    if (certificate.witness().failure() != null) {
      lines.add("A run that fails.");
    } else if (states == 1) {
      lines.add("A run to the listed final state.");
    } else {
      lines.add("A run to one of the " + states + " listed final states.");
    }
    long arrows = 0;
    for (Event event : events.subList(0, shown)) {
      long drawn =
          event.overtaken().stream().filter(later -> later < shown).limit(MOST_ARROWS).count();
      arrows += event.overtaken().size() - drawn;
    }
    if (shown < events.size()) {
      lines.add("Left out: the last " + Plural.of(events.size() - shown, "step") + ".");
    }
    if (arrows > 0) {
      lines.add("Left out: " + Plural.of(arrows, "arrow") + " for overtaking.");
    }
    return lines.toArray(String[]::new);
  }

  private static String node(int number, String label, String style) {
    return "  e"
        + number
        + " [label="
        + Markup.dot(StringUtils.abbreviate(label, LONGEST_LABEL))
        + ", "
        + style
        + "];\n";
  }

  /** The thread of each instruction. Every thread but the first of a fork gets a new number. */
  private static int[] threads(ProgramProblem problem) {
    int[] threads = new int[problem.instructions().size()];
    number(problem.program(), 0, new AtomicInteger(), threads);
    return threads;
  }

  private static void number(
      WhileStatement statement, int thread, AtomicInteger last, int[] threads) {
    if (statement instanceof WhileStatement.Do one) {
      threads[one.instruction()] = thread;
    }
    List<WhileStatement> parts = statement.parts();
    for (int i = 0; i < parts.size(); i++) {
      number(
          parts.get(i),
          i > 0 && statement instanceof WhileStatement.Parallel ? last.incrementAndGet() : thread,
          last,
          threads);
    }
  }
}
