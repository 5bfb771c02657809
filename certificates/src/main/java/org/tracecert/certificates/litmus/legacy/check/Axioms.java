package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.EnumSet;
import java.util.Set;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;

/**
 * The axioms. An execution is allowed when
 *
 * <ul>
 *   <li>{@code po-loc | rf | co | fr} has no cycle (coherence),
 *   <li>{@code rmw & (fre; coe)} is empty (atomicity), and
 *   <li>{@code rfe | coe | fre} with the model's {@link LocalOrder} has no cycle (ordered-before).
 * </ul>
 */
final class Axioms {

  private static final Set<AxiomRelation> COHERENCE =
      EnumSet.range(AxiomRelation.PO_LOC, AxiomRelation.FR);

  private Axioms() {}

  static void requireForbidden(Candidate candidate, Cycle cycle) {
    int[] events = cycle.events();
    require(
        events.length > 0 && events.length == cycle.edges().size(),
        "cycle-shape",
        "a cycle needs as many edges as events, and at least one");
    boolean coherence = COHERENCE.contains(cycle.edges().get(0));
    for (int i = 0; i < events.length; i++) {
      AxiomRelation edge = cycle.edges().get(i);
      int from = events[i];
      int to = events[(i + 1) % events.length];
      require(
          COHERENCE.contains(edge) == coherence,
          "cycle-axiom",
          "a cycle mixes the edges of two axioms");
      if (!isEvent(candidate, from)
          || !isEvent(candidate, to)
          || !candidate.holds(edge, from, to)) {
        throw reject("cycle-edge", "there is no %s edge from event %s to %s", edge, from, to);
      }
    }
  }

  static void requireForbidden(Candidate candidate, Intrusion intrusion) {
    require(
        isEvent(candidate, intrusion.other())
            && isEvent(candidate, intrusion.write())
            && candidate.intrudes(intrusion.other(), intrusion.write()),
        "intrusion",
        "%s breaks no atomic pair",
        intrusion);
  }

  /**
   * The candidate must be complete. The run shows ordered-before acyclic, by being in its order.
   */
  static void requireAllowed(Candidate candidate, int[] run) {
    require(run.length == candidate.size(), "run-events", "a run must list every event once");
    boolean[] seen = new boolean[run.length];
    for (int i = 0; i < run.length; i++) {
      int a = run[i];
      require(isEvent(candidate, a) && !seen[a], "run-events", "a run must list every event once");
      seen[a] = true;
      for (int j = 0; j < i; j++) {
        if (candidate.ordered(a, run[j])) {
          throw reject("run-order", "event %s must come before event %s", a, run[j]);
        }
      }
    }
    for (int a = 0; a < candidate.size(); a++) {
      for (int b = 0; b < candidate.size(); b++) {
        if (candidate.event(a).location() == candidate.event(b).location()) {
          requireCompatible(candidate, a, b);
        }
      }
    }
  }

  /**
   * The axioms, and the values read, are defined only if each location has accesses of one size.
   */
  static void requireOneSize(Candidate candidate) {
    for (int a = 0; a < candidate.size(); a++) {
      for (int b = 0; b < a; b++) {
        Event first = candidate.event(b);
        Event second = candidate.event(a);
        if (first.location() == second.location() && first.bits() != second.bits()) {
          throw reject("one-size", "a location is accessed at two sizes");
        }
      }
    }
  }

  private static void requireCompatible(Candidate candidate, int a, int b) {
    require(!candidate.intrudes(a, b), "atomicity", "a write splits an atomic pair");
    require(
        !candidate.holds(AxiomRelation.PO_LOC, a, b) || age(candidate, a) <= age(candidate, b),
        "coherence",
        "program order on one location goes against coherence order");
  }

  /** Grows along rf, co and fr. So if it never falls along po-loc, their union has no cycle. */
  private static int age(Candidate candidate, int e) {
    if (candidate.event(e).write()) {
      return 2 * candidate.choice(e);
    }
    return candidate.choice(e) == Candidate.INITIAL ? -1 : age(candidate, candidate.choice(e)) + 1;
  }

  private static boolean isEvent(Candidate candidate, int e) {
    return 0 <= e && e < candidate.size();
  }
}
