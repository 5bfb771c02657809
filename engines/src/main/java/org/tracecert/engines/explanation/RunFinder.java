package org.tracecert.engines.explanation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.relational.CompleteExecution;

/**
 * Orders the accesses of an allowed execution as a run on one shared memory, where a thread may
 * read its own write early. The run keeps every relation that the model wants acyclic, and as much
 * of program order as it can. It counts only if the {@link ReorderingMachine} can perform it.
 */
final class RunFinder {
  private final List<Event> events;

  /** For each event, all that must come after it. */
  private final List<BitSet> later = new ArrayList<>();

  private RunFinder(List<Event> events) {
    this.events = events;
    events.forEach(event -> later.add(new BitSet()));
  }

  /**
   * The accesses in the order of the run, or null if no order will do.
   *
   * @param coherence the term of coherence order
   */
  static @Nullable List<Integer> run(
      RelationalProblem problem,
      CompleteExecution execution,
      List<Integer> accesses,
      int coherence) {
    RunFinder finder = new RunFinder(problem.program().events());
    List<Axiom> acyclic =
        problem.model().axioms().stream()
            .filter(axiom -> axiom.role() == Axiom.Role.REQUIRED && !axiom.negated())
            .filter(axiom -> axiom.demand() == Axiom.Demand.ACYCLIC)
            .toList();
    for (int a = 0; a < finder.events.size(); a++) {
      for (int b = 0; b < finder.events.size(); b++) {
        if (finder.mustPrecede(execution, acyclic, coherence, a, b) && !finder.order(a, b)) {
          return null;
        }
      }
    }
    ReorderingMachine machine = new ReorderingMachine(finder.events, execution, finder.later);
    for (int a : accesses) {
      for (int b : accesses) {
        if (finder.isLocal(a, b) && a < b) {
          finder.order(a, b);
        }
      }
    }
    List<Integer> run = finder.linear(accesses);
    return machine.performs(accesses, run) ? run : null;
  }

  private boolean mustPrecede(
      CompleteExecution execution, List<Axiom> acyclic, int coherence, int a, int b) {
    if (!execution.happens(a) || !execution.happens(b) || a == b) {
      return false;
    }
    Integer first = events.get(a).address();
    Integer read = events.get(b).loaded() == null ? null : events.get(b).address();
    boolean overwrites =
        execution.has(coherence, a, b)
            || (events.get(a).loaded() != null && execution.has(coherence, execution.source(a), b));
    if (overwrites || (read != null && execution.source(b) == a && !isLocal(a, b))) {
      return true;
    }
    boolean mayPass =
        first != null
            && read != null
            && isLocal(a, b)
            && execution.value(first) == execution.value(read);
    long orderings = acyclic.stream().filter(axiom -> execution.has(axiom.term(), a, b)).count();
    // Coherence alone lets a read pass an earlier access to its location, as in forwarding.
    return orderings > (mayPass ? 1 : 0);
  }

  private boolean isLocal(int a, int b) {
    return events.get(a).thread() == events.get(b).thread();
  }

  /** Puts one event before another, unless that would close a cycle. */
  private boolean order(int first, int second) {
    if (later.get(second).get(first)) {
      return false;
    }
    for (int event = 0; event < events.size() && !later.get(first).get(second); event++) {
      if (later.get(event).get(first)) {
        later.get(event).or(later.get(second));
        later.get(event).set(second);
      }
    }
    later.get(first).or(later.get(second));
    later.get(first).set(second);
    return true;
  }

  private List<Integer> linear(List<Integer> accesses) {
    List<Integer> waiting = new ArrayList<>(accesses);
    List<Integer> run = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Integer next =
          waiting.stream()
              .filter(event -> waiting.stream().noneMatch(other -> later.get(other).get(event)))
              .findFirst()
              .orElseThrow();
      waiting.remove(next);
      run.add(next);
    }
    return run;
  }
}
