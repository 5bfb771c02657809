package org.tracecert.cli.litmus;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.questions.litmus.ExplainedOutcome;
import org.tracecert.questions.litmus.ShownExecution;
import org.tracecert.questions.litmus.ShownExecution.ShownEvent;

/** Draws an execution: a column per thread, with po, rf, co and fr, and any cycle in bold red. */
final class ExecutionGraph {

  private final StringBuilder dot = new StringBuilder();

  /** Pairs of events that already have an arrow. */
  private final Set<List<Integer>> drawn = new HashSet<>();

  private ExecutionGraph() {}

  static Picture of(ExplainedOutcome outcome) {
    ExecutionGraph graph = new ExecutionGraph();
    String title = Markup.dot(StringUtils.abbreviateMiddle(outcome.headline(), " ... ", 100));
    graph.dot.append("digraph execution {\n  label=").append(title).append(";\n");
    graph.dot.append("  labelloc=t; fontsize=12; fontname=Helvetica; nodesep=0.6;\n");
    graph.dot.append("  node [shape=box, fontsize=12, fontname=Helvetica];\n");
    graph.dot.append("  edge [fontsize=11, fontname=Helvetica];\n");
    if (outcome.executions().isEmpty()) {
      graph.dot.append("  none [label=\"no candidate execution to draw\"];\n");
    } else {
      graph.draw(outcome.executions().get(0));
    }
    return new Picture.Dot(graph.dot.append("}\n").toString());
  }

  private void draw(ShownExecution execution) {
    List<ShownEvent> events = execution.events();
    SortedMap<Integer, String> rows = new TreeMap<>();
    for (int e = 0, row = 0; e < events.size(); e++) {
      row = continues(events, e) ? row + 1 : 0;
      rows.merge(row, " e" + e + ";", String::concat);
      String label = events.get(e).label();
      dot.append("  e" + e + " [label=" + Markup.dot(label) + "];\n");
    }
    rows.values().forEach(row -> dot.append("  { rank=same;" + row + " }\n"));
    drawRefutation(execution, events);
    for (int e = 0; e < events.size(); e++) {
      ShownEvent event = events.get(e);
      if (continues(events, e)) {
        arrow(events, e - 1, e, "po", "color=black");
      }
      if (event.read()) {
        arrow(events, event.source(), e, "rf", colour("#1a7f37"));
      }
      String look = colour(event.write() ? "#0550ae" : "#bc4c00");
      arrow(events, e, event.overwriter(), event.write() ? "co" : "fr", look);
    }
  }

  /** Whether the event comes right after the one before it, in the same thread. */
  private static boolean continues(List<ShownEvent> events, int e) {
    return e > 0 && events.get(e - 1).thread() == events.get(e).thread();
  }

  private static String colour(String colour) {
    return "color=\"" + colour + "\", fontcolor=\"" + colour + "\"";
  }

  private void drawRefutation(ShownExecution execution, List<ShownEvent> events) {
    String bold = "color=red, fontcolor=red, penwidth=2.5";
    execution.path().forEach(edge -> arrow(events, edge.from(), edge.to(), edge.relation(), bold));
  }

  /** Only program order shapes the layout. */
  private void arrow(List<ShownEvent> events, int from, int to, String label, String look) {
    if (from < 0 || to < 0 || !drawn.add(List.of(from, to))) {
      return;
    }
    String ends = "e" + from + " -> e" + to;
    String shape =
        to == from + 1 && continues(events, to) ? "weight=50" : "constraint=false, minlen=0";
    dot.append(
        "  " + ends + " [label=" + Markup.dot(" " + label) + ", " + look + ", " + shape + "];\n");
  }
}
