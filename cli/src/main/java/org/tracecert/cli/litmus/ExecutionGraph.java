package org.tracecert.cli.litmus;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.engines.litmus.Explanation;
import org.tracecert.engines.litmus.Scenario;

/** Draws an execution: a column per thread, with po, rf, co and fr, and any cycle in bold red. */
final class ExecutionGraph {

  private final StringBuilder dot = new StringBuilder();

  /** Pairs of events that already have an arrow. */
  private final Set<List<Integer>> drawn = new HashSet<>();

  private ExecutionGraph() {}

  static Picture of(LitmusCertificate certificate, Proposition outcome) {
    Explanation explanation = Explanation.of(certificate, outcome);
    String headline = Story.headline(certificate, outcome, explanation);
    String title = Markup.dot(StringUtils.abbreviateMiddle(headline, " … ", 120));
    ExecutionGraph graph = new ExecutionGraph();
    graph.dot.append("digraph execution {\n  label=").append(title).append(";\n");
    graph.dot.append("  labelloc=t; fontname=Helvetica; nodesep=0.9; ranksep=0.6;\n");
    graph.dot.append("  node [shape=plaintext, fontname=Helvetica];\n");
    graph.dot.append("  edge [fontname=Helvetica, fontsize=11];\n");
    if (explanation.scenarios().isEmpty()) {
      graph.dot.append("  none [label=\"no candidate execution to draw\"];\n");
    } else {
      graph.draw(explanation.scenarios().get(0), new Names(certificate.problem()));
    }
    return new Picture.Dot(graph.dot.append("}\n").toString());
  }

  private void draw(Scenario scenario, Names names) {
    List<Scenario.Event> events = scenario.events();
    for (int e = 0; e < events.size(); e++) {
      int thread = events.get(e).thread();
      dot.append(
          "  subgraph cluster%d { label=\"P%d\"; color=gray; e%d [label=%s]; }\n"
              .formatted(thread, thread, e, Markup.dot(names.event(scenario, e))));
    }
    drawRefutation(scenario);
    for (int e = 0; e < events.size(); e++) {
      Scenario.Event event = events.get(e);
      if (e > 0 && events.get(e - 1).thread() == event.thread()) {
        String look = drawn.contains(List.of(e - 1, e)) ? "style=invis" : "label=\" po\"";
        dot.append("  e%d -> e%d [%s, weight=10];\n".formatted(e - 1, e, look));
      }
      if (!event.write()) {
        arrow(event.source(), e, "rf", "color=darkgreen, fontcolor=darkgreen");
      }
      String colour = event.write() ? "blue" : "darkorange3";
      String look = "color=" + colour + ", fontcolor=" + colour;
      arrow(e, scenario.overwriter(e), event.write() ? "co" : "fr", look);
    }
  }

  private void drawRefutation(Scenario scenario) {
    String bold = "color=red, fontcolor=red, penwidth=2.5";
    if (scenario.leaf() instanceof Cycle cycle) {
      int[] events = cycle.events();
      for (int i = 0; i < events.length; i++) {
        arrow(events[i], events[(i + 1) % events.length], Names.edge(cycle.edges().get(i)), bold);
      }
    } else if (scenario.leaf() instanceof Intrusion intrusion) {
      arrow(intrusion.other(), intrusion.write(), "coe, inside an atomic pair", bold);
    }
  }

  private void arrow(int from, int to, String label, String look) {
    if (from >= 0 && to >= 0 && drawn.add(List.of(from, to))) {
      dot.append(
          "  e%d -> e%d [label=%s, %s, constraint=false];\n"
              .formatted(from, to, Markup.dot(" " + label), look));
    }
  }
}
