package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationalProblem;

/**
 * The meaning of a model's terms. In every execution of a case, a term's value contains its lower
 * bound and lies within its upper bound. A bound is computed when it is first needed, and kept
 * until something that it depends on changes.
 */
final class ModelBounds {
  private final RelationTerm[] terms;
  private final TermGraph graph;
  private final BaseRelations bases;
  private final int size;
  private final EventRelation none;

  /** The lower bound of term {@code t} at {@code 2t}, and its upper bound after it. */
  private final @Nullable EventRelation[] kept;

  private final EventRelation[] universe = new EventRelation[2];
  private long @Nullable [] shape;
  private PartialExecution current;
  private boolean exact;

  /** Whether a kept bound rests on a fixpoint that did not settle, and so is no exact value. */
  private boolean unsettled;

  ModelBounds(RelationalProblem problem, TermGraph graph, PartialExecution start) {
    this.terms = graph.terms;
    this.graph = graph;
    this.bases = new BaseRelations(problem.program(), start.values());
    this.size = problem.program().events().size();
    this.none = new EventRelation(size);
    this.kept = new EventRelation[2 * terms.length];
    this.current = start;
  }

  /**
   * Turns to another case. It may be called {@code complete} if all its values are known. Lower
   * bounds then stand in for upper ones, which is right once the bounds of each choice have met.
   */
  ModelBounds of(PartialExecution next, boolean complete) {
    PartialExecution previous = current;
    boolean wasExact = exact;
    current = next;
    exact = complete;
    long[] nextShape = bases.shape(next.values());
    if (!Arrays.equals(shape, nextShape) || (unsettled && complete)) {
      unsettled = false;
      shape = nextShape;
      Arrays.fill(kept, null);
      Arrays.setAll(universe, side -> bases.universe(next.values(), side == 1));
    }
    boolean sameChoices =
        previous.chosen() == next.chosen() && previous.refused() == next.refused();
    for (int input : graph.inputs()) {
      if (!graph.isChoice(input)) {
        if (previous.values() != next.values() || wasExact != complete) {
          refresh(input, wasExact && !complete);
        }
      } else if (!sameChoices) {
        forget(input);
      }
    }
    return this;
  }

  /** Forgets what used a bound on a base relation, unless that bound still holds. */
  private void refresh(int base, boolean lowerStoodIn) {
    EventRelation lower = kept[2 * base];
    EventRelation upper = (lowerStoodIn && lower != null) ? lower : kept[2 * base + 1];
    EventRelation fresh = lower == null ? null : compute(base, false);
    if ((lower != null && fresh != null && !lower.isSame(fresh))
        || (upper != null && !upper.isSame(compute(base, true)))) {
      forget(base);
    }
    kept[2 * base] = fresh;
  }

  private void forget(int input) {
    for (int term : graph.dependants(input)) {
      kept[2 * term] = null;
      kept[2 * term + 1] = null;
    }
  }

  /** Whether the axiom's test surely has this outcome. */
  boolean shows(Axiom axiom, boolean passes) {
    boolean property = passes != axiom.negated();
    EventRelation relation = bound(axiom.term(), property);
    return property
        == switch (axiom.demand()) {
          case ACYCLIC -> relation.isAcyclic();
          case IRREFLEXIVE -> relation.isIrreflexive();
          case EMPTY -> relation.isEmpty();
        };
  }

  EventRelation bound(int term, boolean upper) {
    boolean side = upper && (!exact || graph.isChoice(term));
    EventRelation known = kept[2 * term + (side ? 1 : 0)];
    if (known == null) {
      known = compute(term, side);
      kept[2 * term + (side ? 1 : 0)] = known;
    }
    return known;
  }

  private EventRelation compute(int index, boolean upper) {
    RelationTerm term = terms[index];
    if (term instanceof Union union) {
      return bound(union.left(), upper).union(bound(union.right(), upper));
    } else if (term instanceof Sequence sequence) {
      return eitherIsEmpty(sequence.left(), sequence.right(), upper)
          ? none
          : bound(sequence.left(), upper).then(bound(sequence.right(), upper));
    } else if (term instanceof Intersection both) {
      return eitherIsEmpty(both.left(), both.right(), upper)
          ? none
          : bound(both.left(), upper).filter(bound(both.right(), upper), true);
    } else if (term instanceof Difference difference) {
      EventRelation left = bound(difference.left(), upper);
      return left.isEmpty() ? none : left.filter(bound(difference.right(), !upper), false);
    } else if (term instanceof Base base) {
      return bases
          .bound(base.name(), current.values(), upper)
          .filter(universe[upper ? 1 : 0], true);
    } else if (term instanceof Inverse inverse) {
      return bound(inverse.operand(), upper).inverse();
    } else if (term instanceof Closure closure) {
      return bound(closure.operand(), upper).closure();
    } else if (term instanceof Domain domain) {
      return bound(domain.operand(), upper).domain();
    } else if (term instanceof Fixpoint fixpoint) {
      return limit(index, fixpoint, upper);
    } else if (term instanceof Order order) {
      return upper
          ? bound(order.pairs(), true).filter(bound(index, false).inverse(), false)
          : bound(order.base(), false)
              .filter(bound(order.pairs(), false), true)
              .union(current.chosen().getOrDefault(index, none))
              .closure();
    } else if (term instanceof Subset subset) {
      return upper
          ? bound(subset.pairs(), true).filter(current.refused().getOrDefault(index, none), false)
          : current.chosen().getOrDefault(index, none);
    }
    // This is the empty relation, or an unknown outside its fixpoint.
    return none;
  }

  /** Looks first at an operand that is the same in many cases, which may spare the other. */
  private boolean eitherIsEmpty(int left, int right, boolean upper) {
    return (!graph.varies(right) && bound(right, upper).isEmpty()) || bound(left, upper).isEmpty();
  }

  /** Runs the rounds on bounds. Once those stay, they enclose every later round's values. */
  private EventRelation limit(int index, Fixpoint fixpoint, boolean upper) {
    List<Integer> unknowns = fixpoint.unknowns();
    List<EventRelation> outer = new ArrayList<>();
    for (int unknown : unknowns) {
      outer.addAll(List.of(bound(unknown, false), bound(unknown, true)));
    }
    unknowns.forEach(unknown -> bind(unknown, none, none));
    long rounds = 2L * size * size * unknowns.size() + 2;
    boolean changed = true;
    for (; changed && rounds > 0; rounds--) {
      stopIfInterrupted();
      changed = false;
      for (int i = 0; i < unknowns.size(); i++) {
        int body = fixpoint.bodies().get(i);
        changed |= bind(unknowns.get(i), bound(body, false), bound(body, true));
      }
    }
    require(!changed || !exact, "fixpoint", "a recursive definition does not settle");
    unsettled |= changed;
    kept[2 * index] = changed ? none : bound(unknowns.get(fixpoint.result()), false);
    kept[2 * index + 1] = changed ? universe[1] : bound(unknowns.get(fixpoint.result()), true);
    for (int i = 0; i < unknowns.size(); i++) {
      bind(unknowns.get(i), outer.get(2 * i), outer.get(2 * i + 1));
    }
    return bound(index, upper);
  }

  private boolean bind(int unknown, EventRelation lower, EventRelation upper) {
    if (lower.isSame(bound(unknown, false)) && upper.isSame(bound(unknown, true))) {
      return false;
    }
    forget(unknown);
    kept[2 * unknown] = lower;
    kept[2 * unknown + 1] = upper;
    return true;
  }
}
