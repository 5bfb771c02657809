package org.tracecert.engines.litmus;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;
import org.tracecert.certificates.litmus.Case.Position;
import org.tracecert.certificates.litmus.Case.Source;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Relation;
import org.tracecert.engines.Budget;

/** Walks a checked case split, and completes its leaves to candidates that have an outcome. */
final class Explainer {

  private static final int MAX_TRIES = 3_000_000;
  private static final int MAX_SCENARIOS = 1000;

  private final LitmusCertificate certificate;
  private final Proposition outcome;
  private final boolean allowed;
  private final List<Scenario> scenarios = new ArrayList<>();
  private int tries;

  Explainer(LitmusCertificate certificate, Proposition outcome) {
    this.certificate = certificate;
    this.outcome = outcome;
    this.allowed =
        certificate.verdict().states().stream().anyMatch(each -> Propositions.holds(outcome, each));
  }

  Explanation explain() {
    List<Events> combinations = Combinations.of(certificate.problem(), Budget.unlimited());
    for (int i = 0; i < combinations.size(); i++) {
      Events events = combinations.get(i);
      if (!events.isCut() && Arrays.stream(events.routes).allMatch(route -> route.stray() < 0)) {
        walk(new Decisions(events), certificate.witness().cases().get(i).iterator());
      }
    }
    scenarios.sort(Comparator.comparing(Explainer::breaksCoherence));
    return new Explanation(allowed, scenarios, allowed || !isSpent());
  }

  private static boolean breaksCoherence(Scenario scenario) {
    return scenario.leaf() instanceof Cycle cycle && cycle.edges().contains(Relation.PO_LOC);
  }

  private boolean isSpent() {
    return allowed ? !scenarios.isEmpty() : tries > MAX_TRIES || scenarios.size() == MAX_SCENARIOS;
  }

  private void walk(Decisions decisions, Iterator<Case> cases) {
    Case next = cases.next();
    int e = next instanceof Source s ? s.read() : next instanceof Position p ? p.write() : -1;
    if (e >= 0) {
      for (int option = 0; option < decisions.options(e); option++) {
        decisions.decide(e, option);
        walk(decisions, cases);
        decisions.undo(e);
      }
    } else if (allowed
        ? next instanceof Allowed
        : next instanceof Cycle || next instanceof Intrusion) {
      complete(decisions, next);
    }
  }

  private boolean complete(Decisions decisions, Case leaf) {
    tries++;
    if (isSpent()) {
      return false;
    }
    Events events = decisions.events;
    long known = decisions.evaluate();
    long open = (events.reads | events.writes) & ~decisions.decided;
    if (decisions.contradicted(known) >= 0) {
      return false;
    } else if (open == 0) {
      return known == events.reads && keep(decisions, leaf);
    }
    int e = Events.lowest(open);
    boolean found = false;
    for (int option = decisions.options(e) - 1; !found && option >= 0; option--) {
      decisions.decide(e, option);
      found = complete(decisions, leaf);
      decisions.undo(e);
    }
    return found;
  }

  private boolean keep(Decisions decisions, Case leaf) {
    Events events = decisions.events;
    int[] order = IntStream.range(0, events.size()).toArray();
    IntArrays.quickSort(
        order, (a, b) -> Long.bitCount(decisions.coAfter[b]) - Long.bitCount(decisions.coAfter[a]));
    long[] state = new FinalStates(events).of(order, decisions.values);
    if (state == null || !Propositions.holds(outcome, state)) {
      return false;
    }
    List<Scenario.Event> described =
        IntStream.range(0, events.size()).mapToObj(e -> describe(decisions, e)).toList();
    return scenarios.add(new Scenario(described, state, leaf));
  }

  private static Scenario.Event describe(Decisions decisions, int e) {
    Events events = decisions.events;
    Access access = events.access[e];
    long value = access.write() ? events.written(e, decisions.values) : decisions.values[e];
    int source = access.write() ? Events.INITIAL : decisions.source[e];
    for (int w = 0; access.write() && w < events.size(); w++) {
      source = decisions.coAfter[w] == (decisions.coAfter[e] | 1L << e) ? w : source;
    }
    return new Scenario.Event(
        events.thread[e],
        access.write(),
        events.problem.locations().get(access.location()).name(),
        access.bits() == 32 ? (int) value : value,
        access.ordering(),
        source);
  }
}
