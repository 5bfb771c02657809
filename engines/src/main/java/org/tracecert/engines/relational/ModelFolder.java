package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CatModel;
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
import org.tracecert.certificates.relational.RelationTerm.Unknown;
import org.tracecert.engines.relational.FoldedTerm.Kind;
import org.tracecert.engines.relational.FoldedTerm.Recursion;

/**
 * Fits a model to one test before the search starts. A term that no choice affects is evaluated
 * once, and if it is empty, so is much around it: most of a large model is about instructions that
 * the test does not have.
 */
final class ModelFolder {
  private final List<RelationTerm> terms;
  private final BoundsEvaluator evaluator;
  private final TestRelations bases;
  private final int[] choices;
  private final @Nullable FoldedTerm[] folded;
  private final FoldedTerm empty = new FoldedTerm(Kind.EMPTY, -1, 0, null, null);
  private final Map<List<List<Integer>>, Recursion> recursions = new HashMap<>();

  /** The unknowns that a term mentions outside their fixpoints, if there are any. */
  private final Map<FoldedTerm, BitSet> free = new HashMap<>();

  ModelFolder(CatModel model, TestRelations bases, BoundsEvaluator evaluator, int[] choices) {
    this.terms = model.terms();
    this.bases = bases;
    this.evaluator = evaluator;
    this.choices = choices;
    this.folded = new FoldedTerm[terms.size()];
  }

  FoldedTerm fold(int index) {
    FoldedTerm term = folded[index];
    if (term == null) {
      term = build(index, terms.get(index));
      if (term.inputs == 0 && !evaluator.hasPair(term, false)) {
        term = empty;
      }
      folded[index] = term;
    }
    return term;
  }

  private FoldedTerm build(int index, RelationTerm term) {
    if (term instanceof Union union) {
      FoldedTerm left = fold(union.left());
      FoldedTerm right = fold(union.right());
      if (left.isEmpty() || right.isEmpty()) {
        return left.isEmpty() ? right : left;
      }
      return node(Kind.UNION, index, 0, left, right);
    } else if (term instanceof Sequence sequence) {
      return strict(Kind.SEQUENCE, index, sequence.left(), sequence.right());
    } else if (term instanceof Intersection both) {
      return strict(Kind.INTERSECTION, index, both.left(), both.right());
    } else if (term instanceof Base base) {
      if (bases.isAbsent(base.name())) {
        return empty;
      }
      FoldedTerm leaf = leaf(Kind.BASE, index, bases.inputs(base.name()));
      leaf.name = base.name();
      return leaf;
    } else if (term instanceof Difference difference) {
      FoldedTerm left = fold(difference.left());
      FoldedTerm right = left.isEmpty() ? left : fold(difference.right());
      return right.isEmpty() ? left : node(Kind.DIFFERENCE, index, 0, left, right);
    } else if (term instanceof Inverse inverse) {
      return strict(Kind.INVERSE, index, inverse.operand(), inverse.operand());
    } else if (term instanceof Closure closure) {
      return strict(Kind.CLOSURE, index, closure.operand(), closure.operand());
    } else if (term instanceof Domain domain) {
      return strict(Kind.DOMAIN, index, domain.operand(), domain.operand());
    } else if (term instanceof Order order) {
      return choice(Kind.ORDER, index, fold(order.pairs()), fold(order.base()));
    } else if (term instanceof Subset subset) {
      return choice(Kind.SUBSET, index, fold(subset.pairs()), empty);
    } else if (term instanceof Unknown) {
      FoldedTerm unknown = new FoldedTerm(Kind.UNKNOWN, index, FoldedTerm.UNKNOWNS, null, null);
      free.computeIfAbsent(unknown, unused -> new BitSet()).set(index);
      return unknown;
    }
    return term instanceof Fixpoint fixpoint ? limit(index, fixpoint) : empty;
  }

  /** An operator whose result is empty if an operand is. The simpler operand is folded first. */
  private FoldedTerm strict(Kind kind, int index, int left, int right) {
    if (fold(Math.min(left, right)).isEmpty() || fold(Math.max(left, right)).isEmpty()) {
      return empty;
    }
    return node(kind, index, 0, fold(left), fold(right));
  }

  private FoldedTerm choice(Kind kind, int index, FoldedTerm pairs, FoldedTerm base) {
    if (pairs.isEmpty()) {
      return empty;
    }
    int number = Arrays.binarySearch(choices, index);
    FoldedTerm choice = node(kind, index, FoldedTerm.choiceInput(number), pairs, base);
    choice.choice = number;
    return choice;
  }

  private FoldedTerm limit(int index, Fixpoint fixpoint) {
    List<List<Integer>> key = List.of(fixpoint.unknowns(), fixpoint.bodies());
    Recursion recursion = recursions.get(key);
    if (recursion == null) {
      recursion = new Recursion(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      long inputs = 0;
      BitSet unbound = new BitSet();
      for (int i = 0; i < fixpoint.unknowns().size(); i++) {
        FoldedTerm body = fold(fixpoint.bodies().get(i));
        recursion.unknowns().add(fold(fixpoint.unknowns().get(i)));
        recursion.bodies().add(body);
        inputs |= body.inputs;
        unbound.or(free.getOrDefault(body, new BitSet()));
      }
      fixpoint.unknowns().forEach(unbound::clear);
      inputs &= unbound.isEmpty() ? ~FoldedTerm.UNKNOWNS : -1;
      for (int i = 0; i < fixpoint.unknowns().size(); i++) {
        FoldedTerm limit = leaf(Kind.FIXPOINT, i == fixpoint.result() ? index : -1, inputs);
        limit.recursion = recursion;
        recursion.limits().add(limit);
        free.put(limit, unbound);
      }
      recursions.put(key, recursion);
    }
    return recursion.limits().get(fixpoint.result());
  }

  private FoldedTerm leaf(Kind kind, int index, long inputs) {
    return evaluator.register(new FoldedTerm(kind, index, inputs, null, null));
  }

  private FoldedTerm node(Kind kind, int index, long own, FoldedTerm left, FoldedTerm right) {
    FoldedTerm term = new FoldedTerm(kind, index, own | left.inputs | right.inputs, left, right);
    if ((term.inputs & FoldedTerm.UNKNOWNS) != 0) {
      BitSet unbound = new BitSet();
      unbound.or(free.getOrDefault(left, unbound));
      unbound.or(free.getOrDefault(right, unbound));
      free.put(term, unbound);
    }
    return evaluator.register(term);
  }
}
