package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Relation;
import org.tracecert.engines.litmus.OutcomeExplanation;
import org.tracecert.engines.litmus.Scenario;
import org.tracecert.formats.litmus.LogWriter;
import org.tracecert.formats.litmus.StateText;

/** Tells in words why an outcome is allowed or forbidden. */
final class OutcomeStory {

  private static final int SHOWN = 3;
  private static final int SHOWN_STATES = 32;

  private final LitmusCertificate certificate;
  private final StateText spelling;
  private final EventNames names;
  private final PrintWriter out;

  OutcomeStory(LitmusCertificate certificate, PrintWriter out) {
    this.certificate = certificate;
    this.spelling = StateText.brief(certificate.problem());
    this.names = new EventNames(certificate.problem());
    this.out = out;
  }

  void listStates(boolean all) {
    List<long[]> states = LogWriter.ordered(certificate.problem(), certificate.verdict());
    int shown = all ? states.size() : Math.min(SHOWN_STATES, states.size());
    out.println("Final states:" + (states.isEmpty() ? " none" : ""));
    for (long[] state : states.subList(0, shown)) {
      out.println("  " + Printable.line(spelling.state(state)));
    }
    if (shown < states.size()) {
      out.println("  and " + (states.size() - shown) + " more (see --all)");
    }
  }

  void tell(Proposition outcome, boolean all) {
    OutcomeExplanation explanation = OutcomeExplanation.of(certificate, outcome);
    List<Scenario> scenarios = explanation.scenarios();
    out.println(headline(certificate, outcome, explanation));
    if (explanation.allowed()) {
      tellRun(scenarios.get(0));
      return;
    }
    int shown = all ? scenarios.size() : Math.min(SHOWN, scenarios.size());
    scenarios.subList(0, shown).forEach(this::tellRefutation);
    if (shown < scenarios.size()) {
      out.println("Cases not shown: " + (scenarios.size() - shown) + " (see --all).");
    }
    if (!explanation.complete()) {
      out.println("The certificate refutes further cases, which may also have this outcome.");
    } else if (scenarios.isEmpty()) {
      out.println("No choice of rf and co gives these values, whatever the model.");
    }
  }

  static String headline(
      LitmusCertificate certificate, Proposition outcome, OutcomeExplanation why) {
    LitmusProblem problem = certificate.problem();
    return Printable.line(
        "%s under %s: %s is %s"
            .formatted(
                problem.name(),
                problem.model().name().toLowerCase(Locale.ROOT),
                StateText.brief(problem).proposition(outcome),
                why.allowed()
                    ? "allowed"
                    : certificate.verdict().loop()
                        ? "forbidden within the bound on loops"
                        : "forbidden"));
  }

  private void tellRun(Scenario scenario) {
    out.println("This run ends in " + Printable.line(spelling.state(scenario.state())));
    BitSet done = new BitSet();
    boolean reordered = false;
    for (int e : ((Allowed) scenario.leaf()).run()) {
      Scenario.Event event = scenario.events().get(e);
      String overtaken =
          IntStream.range(0, e)
              .filter(i -> !done.get(i) && scenario.events().get(i).thread() == event.thread())
              .mapToObj(EventNames::letter)
              .collect(Collectors.joining(", "));
      String source = event.write() ? "" : source(event.source(), done);
      out.println(
          line(scenario, e) + source + (overtaken.isEmpty() ? "" : ", overtaking ") + overtaken);
      reordered |= !overtaken.isEmpty();
      done.set(e);
    }
    if (!reordered) {
      out.println("Nothing is reordered.");
    }
  }

  private static String source(int write, BitSet done) {
    if (write < 0) {
      return ", the initial value";
    }
    return (done.get(write) ? ", from " : ", forwarded from ") + EventNames.letter(write);
  }

  private void tellRefutation(Scenario scenario) {
    String start = "A candidate that ends in " + Printable.line(spelling.state(scenario.state()));
    if (scenario.leaf() instanceof Cycle cycle) {
      boolean coherence = cycle.edges().contains(Relation.PO_LOC);
      out.println(start + " has a cycle of " + (coherence ? "coherence:" : "ordered-before:"));
      for (int i = 0; i < cycle.events().length; i++) {
        String next = EventNames.letter(cycle.events()[(i + 1) % cycle.events().length]);
        String edge = EventNames.edge(cycle.edges().get(i));
        out.printf("%-28s --%s--> %s%n", line(scenario, cycle.events()[i]), edge, next);
      }
    } else if (scenario.leaf() instanceof Intrusion intrusion) {
      out.println(start + " breaks atomicity (rmw & fre;coe):");
      out.println(line(scenario, intrusion.other()) + " comes between");
      out.println(line(scenario, intrusion.write()) + " and the read that it is paired with");
    }
  }

  private String line(Scenario scenario, int e) {
    return "  P" + scenario.events().get(e).thread() + " " + names.event(scenario, e);
  }
}
