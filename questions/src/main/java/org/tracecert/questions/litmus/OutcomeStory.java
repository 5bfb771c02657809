package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.engines.explanation.ExplainedExecution.Breach;
import org.tracecert.questions.litmus.ShownExecution.ShownEdge;
import org.tracecert.questions.litmus.ShownExecution.ShownEvent;

/** Tells in words why an outcome is allowed or forbidden. */
final class OutcomeStory {
  private static final int SHOWN = 3;

  private final List<String> lines = new ArrayList<>();

  private OutcomeStory() {}

  static List<String> lines(ExplainedOutcome outcome, boolean all) {
    OutcomeStory story = new OutcomeStory();
    story.lines.add(outcome.headline());
    if (!outcome.allowed()) {
      story.tellRefutations(outcome, all);
    } else if (outcome.executions().isEmpty()) {
      story.lines.add("The search for an execution to show stopped at its limit.");
    } else {
      ShownExecution execution = outcome.executions().get(0);
      execution
          .run()
          .ifPresentOrElse(run -> story.tellRun(execution, run), () -> story.list(execution));
    }
    return story.lines;
  }

  private void tellRun(ShownExecution execution, List<Integer> run) {
    lines.add("This run ends in " + execution.stateText());
    List<ShownEvent> events = execution.events();
    BitSet done = new BitSet();
    boolean reordered = false;
    for (int e : run) {
      ShownEvent event = events.get(e);
      String overtaken =
          IntStream.range(0, e)
              .filter(i -> !done.get(i) && events.get(i).thread() == event.thread())
              .mapToObj(i -> events.get(i).name())
              .collect(Collectors.joining(", "));
      String source = source(events, event, event.source() >= 0 && !done.get(event.source()));
      lines.add(
          "  " + event.label() + source + (overtaken.isEmpty() ? "" : ", overtaking ") + overtaken);
      reordered |= !overtaken.isEmpty();
      done.set(e);
    }
    if (!reordered) {
      lines.add("Nothing is reordered.");
    }
  }

  private void list(ShownExecution execution) {
    lines.add("This execution ends in " + execution.stateText());
    List<ShownEvent> events = execution.events();
    for (ShownEvent event : events) {
      String after =
          event.overwritten() < 0 ? "" : ", after " + events.get(event.overwritten()).name();
      lines.add("  " + event.label() + source(events, event, false) + after);
    }
    lines.add("No run on one shared memory keeps the model's orders here.");
  }

  private static String source(List<ShownEvent> events, ShownEvent event, boolean forwarded) {
    if (event.source() < 0) {
      return event.read() ? ", the initial value" : "";
    }
    return (forwarded ? ", forwarded from " : ", from ") + events.get(event.source()).name();
  }

  private void tellRefutations(ExplainedOutcome outcome, boolean all) {
    List<ShownExecution> candidates = outcome.executions();
    int shown = all ? candidates.size() : Math.min(SHOWN, candidates.size());
    candidates.subList(0, shown).forEach(this::tellRefutation);
    if (shown < candidates.size()) {
      lines.add("Cases not shown: " + (candidates.size() - shown) + " (see --all).");
    }
    if (!outcome.complete()) {
      lines.add("The certificate refutes further cases, which may also have this outcome.");
    } else if (candidates.isEmpty()) {
      lines.add("No choice of rf and co gives these values, whatever the model.");
    }
  }

  private void tellRefutation(ShownExecution candidate) {
    String fault = Printable.line(fault(candidate.breach().orElseThrow()));
    lines.add("A candidate that ends in " + candidate.stateText() + " " + fault);
    List<ShownEvent> events = candidate.events();
    for (ShownEdge edge : candidate.path()) {
      lines.add(
          "  %-26s --%s--> %s"
              .formatted(
                  events.get(edge.from()).label(), edge.relation(), events.get(edge.to()).name()));
    }
  }

  private static String fault(Breach breach) {
    Axiom axiom = breach.axiom();
    String relation = breach.relation().isEmpty() ? "a relation" : breach.relation();
    String check = axiom.name().isEmpty() ? "a check" : axiom.name();
    if (axiom.negated()) {
      String property = axiom.demand().name().toLowerCase(Locale.ROOT);
      return "breaks %s, since %s is %s.".formatted(check, relation, property);
    } else if (axiom.demand() == Axiom.Demand.EMPTY) {
      return "breaks %s, since %s is not empty:".formatted(check, relation);
    }
    return "has a cycle of " + (axiom.name().isEmpty() ? relation : axiom.name()) + ":";
  }
}
