package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.relational.FoldedTerm.Recursion;

/** Keeps lower and upper bounds on a model's terms in step with the state of a search. */
final class BoundsEvaluator {
  final SearchState state;
  final TestRelations bases;
  private final BitMatrices matrices;
  private final long[] zero;
  private final ModelFolder folder;
  private final Budget budget;

  /** The terms that depend on an input, and those of them that depend on an unknown. */
  private final List<FoldedTerm> varying = new ArrayList<>();

  private final List<FoldedTerm> recursive = new ArrayList<>();

  /** The inputs whose bounds may differ. A term without one of them needs only its lower bound. */
  private long inexact = -1;

  private long pathChanges;

  /** The state must be at its start, and serve no other evaluator. */
  BoundsEvaluator(CatModel model, SearchState state, Budget budget) {
    this.state = state;
    this.budget = budget;
    this.bases = new TestRelations(state);
    this.matrices = state.matrices;
    this.zero = matrices.zero;
    this.folder = new ModelFolder(model, bases, this, state.codes.choices);
  }

  /** The folded form of one of the model's terms. */
  FoldedTerm term(int index) {
    return folder.fold(index);
  }

  FoldedTerm register(FoldedTerm term) {
    if (term.inputs != 0) {
      varying.add(term);
    }
    if ((term.inputs & FoldedTerm.UNKNOWNS) != 0) {
      recursive.add(term);
    }
    return term;
  }

  /** Whether a term that has been folded so far is recursive. */
  boolean hasRecursion() {
    return !recursive.isEmpty();
  }

  /** How many updates have found other paths. */
  long pathChanges() {
    return pathChanges;
  }

  /** Catches up with the state. */
  void update() {
    long changed = state.changed;
    state.changed = 0;
    if ((changed & FoldedTerm.VALUES) != 0 && bases.update()) {
      changed |= FoldedTerm.PATHS;
      pathChanges++;
    }
    for (int i = 0; changed != 0 && i < varying.size(); i++) {
      FoldedTerm term = varying.get(i);
      if ((term.inputs & changed) != 0) {
        term.invalidate();
      }
    }
    inexact = bases.pathsKnown() ? ~FoldedTerm.PATHS : -1;
    if (state.knowsAllValues()) {
      inexact &= ~(FoldedTerm.SOURCES | FoldedTerm.FINALS | FoldedTerm.VALUES);
    }
  }

  /** Until the next update, every value is known and every choice is made. */
  void assumeComplete() {
    inexact = 0;
  }

  /** Whether the axiom's test surely comes out this way. */
  boolean surely(Axiom axiom, FoldedTerm term, boolean passes) {
    boolean wantsProperty = passes != axiom.negated();
    long[] relation = bound(term, wantsProperty);
    boolean broken =
        relation != zero
            && switch (axiom.demand()) {
              case EMPTY -> true;
              case IRREFLEXIVE -> matrices.loop(relation) >= 0;
              case ACYCLIC -> matrices.hasCycle(relation);
            };
    return broken != wantsProperty;
  }

  boolean hasPair(FoldedTerm term, boolean upper) {
    return bound(term, upper) != zero;
  }

  boolean has(FoldedTerm term, boolean upper, int from, int to) {
    return matrices.get(bound(term, upper), from, to);
  }

  /** An empty bound is always the array {@link BitMatrices#zero}. */
  long[] bound(FoldedTerm term, boolean upper) {
    if (upper && (term.inputs & inexact) != 0) {
      if (term.upper == null) {
        term.upper = compute(term, true);
      }
      return term.upper;
    }
    if (term.lower == null) {
      term.lower = compute(term, false);
    }
    return term.lower;
  }

  private long[] buffer(FoldedTerm term, boolean upper) {
    if (upper) {
      term.upperBuffer = term.upperBuffer == null ? matrices.create() : term.upperBuffer;
      return term.upperBuffer;
    }
    term.lowerBuffer = term.lowerBuffer == null ? matrices.create() : term.lowerBuffer;
    return term.lowerBuffer;
  }

  private long[] compute(FoldedTerm term, boolean upper) {
    return switch (term.kind) {
      case EMPTY, UNKNOWN -> zero;
      case BASE -> bases.fill(buffer(term, upper), term.name, upper) ? buffer(term, upper) : zero;
      case UNION, DIFFERENCE -> combine(term, upper);
      case INTERSECTION, SEQUENCE, INVERSE, CLOSURE, DOMAIN -> applyStrict(term, upper);
      case FIXPOINT -> solve(term, upper);
      case ORDER, SUBSET -> choice(term, upper);
    };
  }

  private long[] combine(FoldedTerm term, boolean upper) {
    boolean union = term.kind == FoldedTerm.Kind.UNION;
    long[] left = bound(term.left, upper);
    if (left == zero) {
      return union ? bound(term.right, upper) : zero;
    }
    long[] right = bound(term.right, upper == union);
    if (right == zero) {
      return left;
    }
    long[] result = buffer(term, upper);
    boolean any =
        union ? BitMatrices.or(result, left, right) : BitMatrices.andNot(result, left, right);
    return any ? result : zero;
  }

  private long[] applyStrict(FoldedTerm term, boolean upper) {
    if ((term.right.inputs & ~FoldedTerm.PATHS) == 0 && bound(term.right, upper) == zero) {
      return zero;
    }
    long[] left = bound(term.left, upper);
    long[] right = left == zero ? zero : bound(term.right, upper);
    if (right == zero) {
      return zero;
    }
    long[] result = buffer(term, upper);
    boolean any =
        switch (term.kind) {
          case SEQUENCE -> matrices.compose(result, left, right);
          case INTERSECTION -> BitMatrices.and(result, left, right);
          case INVERSE -> matrices.transpose(result, left);
          case CLOSURE -> matrices.close(result, left);
          default -> matrices.domain(result, left);
        };
    return any ? result : zero;
  }

  private long[] choice(FoldedTerm term, boolean upper) {
    long[] result = buffer(term, upper);
    if (upper) {
      long[] excluded = state.pairs[2 * term.choice];
      if (term.kind == FoldedTerm.Kind.ORDER) {
        matrices.transpose(result, bound(term, false));
        excluded = result;
      }
      return BitMatrices.andNot(result, bound(term.left, true), excluded) ? result : zero;
    }
    directPairs(result, term);
    if (term.kind == FoldedTerm.Kind.ORDER) {
      matrices.close(result, result);
    }
    return BitMatrices.any(result) ? result : zero;
  }

  /** The pairs that a choice has by assumption or by its base, before any that follow from them. */
  void directPairs(long[] result, FoldedTerm choice) {
    BitMatrices.and(result, bound(choice.left, false), bound(choice.right, false));
    BitMatrices.or(result, result, state.pairs[2 * choice.choice + 1]);
  }

  private long[] solve(FoldedTerm term, boolean upper) {
    Recursion recursion = Objects.requireNonNull(term.recursion);
    long outer = inexact;
    boolean exact = (term.inputs & inexact) == 0;
    inexact = exact ? inexact & ~FoldedTerm.UNKNOWNS : inexact | FoldedTerm.UNKNOWNS;
    for (FoldedTerm unknown : recursion.unknowns()) {
      unknown.lower = zero;
      unknown.upper = zero;
    }
    recursive.forEach(FoldedTerm::invalidate);
    boolean settles = iterate(recursion, exact);
    inexact = outer;
    for (int i = 0; i < recursion.limits().size(); i++) {
      FoldedTerm limit = recursion.limits().get(i);
      FoldedTerm unknown = recursion.unknowns().get(i);
      limit.lower = settles ? keep(buffer(limit, false), unknown.lower) : zero;
      limit.upper = exact ? limit.lower : keep(buffer(limit, true), unknown.upper);
      if (!settles) {
        limit.upper = bases.fill(buffer(limit, true), "all", true) ? buffer(limit, true) : zero;
      }
    }
    return Objects.requireNonNull(upper ? term.upper : term.lower);
  }

  /** herd7 stops after a round that adds nothing, so on exact values that must be the limit. */
  private boolean iterate(Recursion recursion, boolean exact) {
    long rounds = (long) matrices.size * matrices.size * recursion.unknowns().size() + 2;
    for (boolean stalled = false; rounds > 0; rounds--) {
      budget.tick();
      boolean changed = false;
      boolean gained = false;
      for (int i = 0; i < recursion.unknowns().size(); i++) {
        FoldedTerm unknown = recursion.unknowns().get(i);
        long[] lower = bound(recursion.bodies().get(i), false);
        long[] upper = bound(recursion.bodies().get(i), true);
        if (!Arrays.equals(lower, unknown.lower) || !Arrays.equals(upper, unknown.upper)) {
          changed = true;
          gained = gained || !BitMatrices.within(lower, bound(unknown, false));
          unknown.upper = keep(buffer(unknown, true), upper);
          unknown.lower = keep(buffer(unknown, false), lower);
          recursive.forEach(FoldedTerm::invalidate);
        }
      }
      if (!changed) {
        return true;
      } else if (exact && stalled) {
        break;
      }
      stalled = !gained;
    }
    if (exact) {
      throw new LimitReached("a recursive definition of the model has no limit for this test");
    }
    return false;
  }

  private long[] keep(long[] buffer, long @Nullable [] relation) {
    if (relation == null || relation == zero) {
      return zero;
    }
    System.arraycopy(relation, 0, buffer, 0, buffer.length);
    return buffer;
  }
}
