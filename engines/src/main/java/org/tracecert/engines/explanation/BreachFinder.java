package org.tracecert.engines.explanation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.explanation.ExplainedExecution.NamedEdge;
import org.tracecert.engines.relational.CompleteExecution;

/**
 * Finds the cycle or the pair by which an execution fails a test, and takes each edge of it apart,
 * with one case per operator. Edges here are between indexes of the program's events.
 */
final class BreachFinder {
  /** Past this many, an edge keeps the name of the relation that it was found in. */
  private static final int MAX_SPLITS = 200;

  private final List<RelationTerm> terms;
  private final List<Event> events;
  private final ModelNames names;
  private final CompleteExecution execution;
  private final List<NamedEdge> path = new ArrayList<>();
  private int splits;

  BreachFinder(RelationalProblem problem, ModelNames names, CompleteExecution execution) {
    this.terms = problem.model().terms();
    this.events = problem.program().events();
    this.names = names;
    this.execution = execution;
  }

  /** No edges if the test is negated: it fails by what the execution lacks. */
  List<NamedEdge> breach(Axiom axiom) {
    int term = axiom.term();
    if (axiom.negated()) {
      return List.of();
    } else if (axiom.demand() == Axiom.Demand.ACYCLIC) {
      List<Integer> shortest = List.of();
      for (int event = 0; event < events.size(); event++) {
        List<Integer> cycle = walk(term, event, event);
        shortest =
            shortest.isEmpty() || (!cycle.isEmpty() && cycle.size() < shortest.size())
                ? cycle
                : shortest;
      }
      explainWalk(term, shortest, axiom.name());
      return path;
    }
    for (int from = 0; from < events.size(); from++) {
      for (int to = 0; to < events.size(); to++) {
        if ((from == to || axiom.demand() == Axiom.Demand.EMPTY) && has(term, from, to)) {
          explain(innerSteps(term), from, to, axiom.name());
          return path;
        }
      }
    }
    return path;
  }

  /** What tells most about a pair of an intersection or a difference: a sequence within it. */
  private int innerSteps(int term) {
    if (terms.get(term) instanceof Intersection both) {
      return terms.get(both.right()) instanceof Sequence ? both.right() : term;
    }
    return terms.get(term) instanceof Difference rest
            && terms.get(rest.left()) instanceof Intersection
            && innerSteps(rest.left()) != rest.left()
        ? innerSteps(rest.left())
        : term;
  }

  private boolean has(int term, int from, int to) {
    return execution.has(term, from, to);
  }

  /** The events of a shortest walk of at least one step, or none. */
  private List<Integer> walk(int term, int from, int to) {
    int[] before = new int[events.size()];
    Arrays.fill(before, -1);
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty() && before[to] < 0) {
      int event = open.removeFirst();
      for (int next = 0; next < events.size(); next++) {
        if (before[next] < 0 && has(term, event, next)) {
          before[next] = event;
          open.addLast(next);
        }
      }
    }
    Deque<Integer> walk = new ArrayDeque<>();
    if (before[to] >= 0) {
      walk.push(to);
      do {
        walk.push(before[walk.getFirst()]);
      } while (walk.getFirst() != from);
    }
    return List.copyOf(walk);
  }

  private void explainWalk(int term, List<Integer> walk, String context) {
    for (int i = 0; i + 1 < walk.size(); i++) {
      explain(term, walk.get(i), walk.get(i + 1), context);
    }
  }

  /**
   * Adds edges that lead from one event to the other. A sequence that starts and ends in one thread
   * and never leaves it is one rule of the model, and stays whole.
   *
   * @param context the name of the nearest definition that the term is a part of
   */
  private void explain(int term, int from, int to, String context) {
    String name = Objects.requireNonNullElse(names.name(term), context);
    RelationTerm form = ++splits > MAX_SPLITS ? new RelationTerm.Empty() : terms.get(term);
    boolean local = from != to && events.get(from).thread() == events.get(to).thread();
    int inner = splits > MAX_SPLITS ? term : unfiltered(term);
    if (form instanceof Union union) {
      explain(has(union.left(), from, to) ? union.left() : union.right(), from, to, name);
    } else if (form instanceof Closure closure) {
      explainWalk(closure.operand(), walk(closure.operand(), from, to), name);
    } else if (inner != term && hasDefinedOperand(inner, from, to)) {
      explain(inner, from, to, name);
    } else if (form instanceof Sequence steps && (!local || splits == 1)) {
      explainSteps(steps, from, to, name);
    } else if (names.name(term) == null
        && terms.get(inner) instanceof Sequence steps
        && leavesThread(steps, from, to)) {
      explainSteps(steps, from, to, name);
    } else {
      path.add(new NamedEdge(from, names.text(term, name), to));
    }
  }

  /** Whether this is a union that has the pair by more than a base relation, such as po. */
  private boolean hasDefinedOperand(int term, int from, int to) {
    return terms.get(term) instanceof Union union
        && !(terms.get(has(union.left(), from, to) ? union.left() : union.right())
            instanceof RelationTerm.Base);
  }

  /** The relation that a term restricts to some events, to one thread, or to distinct events. */
  private int unfiltered(int term) {
    int inner = term;
    if (terms.get(term) instanceof Sequence steps) {
      inner =
          names.isSet(steps.left())
              ? steps.right()
              : names.isSet(steps.right()) ? steps.left() : term;
    } else if (terms.get(term) instanceof Intersection both
        && "int".equals(names.name(both.left()))) {
      inner = both.right();
    } else if (terms.get(term) instanceof Difference rest
        && "id".equals(names.name(rest.right()))) {
      inner = rest.left();
    }
    return inner == term ? term : unfiltered(inner);
  }

  /** Whether the steps can go from one event of a thread to another by way of another thread. */
  private boolean leavesThread(Sequence steps, int from, int to) {
    for (int event = 0; event < events.size(); event++) {
      if (has(steps.left(), from, event) && has(steps.right(), event, to)) {
        return events.get(event).thread() != events.get(from).thread()
            || (event == to
                && terms.get(unfiltered(steps.left())) instanceof Sequence first
                && leavesThread(first, from, to));
      }
    }
    return false;
  }

  /** A step that stays where it is says nothing, and is left out. */
  private void explainSteps(Sequence steps, int from, int to, String context) {
    int middle = -1;
    for (int event = 0; event < events.size(); event++) {
      boolean between = has(steps.left(), from, event) && has(steps.right(), event, to);
      if (between && (middle < 0 || (event == from || event == to) == (from != to))) {
        middle = event;
      }
    }
    if (from == to && middle == from) {
      explain(isEverywhere(steps.left()) ? steps.right() : steps.left(), from, to, context);
      return;
    }
    if (middle != from) {
      explain(steps.left(), from, middle, context);
    }
    if (middle != to) {
      explain(steps.right(), middle, to, context);
    }
  }

  /** Whether the term is a set, or is reflexive, so that its loop at an event is no finding. */
  private boolean isEverywhere(int term) {
    return names.isSet(term)
        || (terms.get(term) instanceof Union union && "id".equals(names.name(union.right())));
  }
}
