package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** Completes the leaves of a checked case split to candidates that have an outcome. */
final class OutcomeExplainer {

  private static final int MAX_SCENARIOS = 1000;

  private final LitmusCertificate certificate;
  private final Proposition outcome;
  private final boolean allowed;
  private final Budget budget;
  private final List<Scenario> scenarios = new ArrayList<>();

  /** The budget is for forbidden outcomes, where one leaf may stand for very many candidates. */
  OutcomeExplainer(LitmusCertificate certificate, Proposition outcome, Budget budget) {
    this.certificate = certificate;
    this.outcome = outcome;
    this.allowed =
        certificate.verdict().states().stream().anyMatch(each -> Propositions.holds(outcome, each));
    this.budget = allowed ? Budget.unlimited() : budget;
  }

  OutcomeExplanation explain() {
    boolean complete;
    try {
      CaseLeaves.forEach(certificate, this::visit);
      complete = allowed || !hasEnough();
    } catch (LimitReached e) {
      if (allowed) {
        throw e;
      }
      complete = false;
    }
    scenarios.sort(
        Comparator.comparing(OutcomeExplainer::breaksCoherence)
            .thenComparingInt(scenario -> scenario.events().size()));
    return new OutcomeExplanation(allowed, scenarios, complete);
  }

  private static boolean breaksCoherence(Scenario scenario) {
    return scenario.leaf() instanceof Cycle cycle && cycle.edges().contains(AxiomRelation.PO_LOC);
  }

  private boolean hasEnough() {
    return scenarios.size() == (allowed ? 1 : MAX_SCENARIOS);
  }

  private void visit(Decisions decisions, Case leaf) {
    if (allowed ? leaf instanceof Allowed : leaf instanceof Cycle || leaf instanceof Intrusion) {
      complete(decisions, leaf);
    }
  }

  private boolean complete(Decisions decisions, Case leaf) {
    budget.checkNow();
    if (hasEnough() || decisions.contradicted(decisions.evaluate()) >= 0) {
      return false;
    }
    budget.visit();
    if (decisions.undecided() == 0) {
      Scenario scenario = CaseLeaves.scenario(decisions, leaf);
      return scenario != null
          && Propositions.holds(outcome, scenario.state())
          && scenarios.add(scenario);
    }
    int e = NumberedAccesses.lowest(decisions.undecided());
    boolean found = false;
    int options = decisions.options(e);
    for (int tried = 0; !found && tried < options; tried++) {
      // The plainest completion first: reads see the initial value, and writes go last.
      decisions.decide(e, decisions.events.access[e].write() ? options - 1 - tried : tried);
      found = complete(decisions, leaf);
      decisions.undo(e);
    }
    return found;
  }
}
