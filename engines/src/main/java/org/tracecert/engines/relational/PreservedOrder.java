package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.engines.relational.FoldedTerm.Kind;

/**
 * Reads from a model's terms which events may not overtake which. In a run on one shared memory,
 * reads-from, coherence and from-read all lead forwards in time. So does whatever an axiom builds
 * from them, if the run also keeps the axiom's other parts in order. Those parts, which depend on
 * the threads' paths alone, are the preserved order, and no such run gives the axiom a cycle.
 *
 * <p>The search must be at its start, and have at most 64 events.
 */
final class PreservedOrder {
  /** Where the pairs of a term lead in time, from the most that can be known to the least. */
  private enum Direction {
    LATER,
    NOT_EARLIER,
    ANY
  }

  /** The terms whose pairs a run keeps in order, unless they relate an event to itself. */
  final List<FoldedTerm> parts = new ArrayList<>();

  /** The terms that pair a read with a write, where no write to the location may come between. */
  final List<FoldedTerm> atomicPairs = new ArrayList<>();

  private final BoundsEvaluator bounds;
  private final @Nullable Direction[] directions;
  private @Nullable FoldedTerm coherence;

  PreservedOrder(BoundsEvaluator bounds, int terms) {
    this.bounds = bounds;
    this.directions = new Direction[terms];
  }

  /** The model's choice that says in which order writes reach memory, if an axiom needs one. */
  @Nullable FoldedTerm coherence() {
    return coherence;
  }

  /**
   * Asks enough of runs that none breaks the axiom, or says that the axiom lacks such a shape. A
   * recursion is left alone, since it may have no limit in a case for which the search never asks.
   */
  boolean cover(Axiom axiom) {
    if (axiom.negated()) {
      return false;
    }
    FoldedTerm term = bounds.term(axiom.term());
    if (bounds.hasRecursion() || term.isEmpty()) {
      return term.isEmpty();
    }
    return axiom.demand() == Axiom.Demand.EMPTY
        ? coverAtomicity(term)
        : direction(term) == Direction.LATER;
  }

  /** The term must lie within {@code pairs & (fr; co)}. */
  private boolean coverAtomicity(FoldedTerm term) {
    if (term.kind == Kind.DIFFERENCE) {
      return coverAtomicity(term.left);
    }
    FoldedTerm detour = unfiltered(term);
    return term.kind == Kind.INTERSECTION
        && isOfPaths(term.left)
        && detour.kind == Kind.SEQUENCE
        && isFromRead(unfiltered(detour.left))
        && isCoherence(unfiltered(detour.right))
        && atomicPairs.add(term.left);
  }

  /** A term that contains this one, such as {@code co} for {@code co & ext}. */
  private static FoldedTerm unfiltered(FoldedTerm term) {
    return switch (term.kind) {
      case INTERSECTION -> unfiltered(isOfPaths(term.left) ? term.right : term.left);
      case DIFFERENCE -> unfiltered(term.left);
      default -> term;
    };
  }

  /** What holds in every run that keeps the parts in order. The term's own parts are added. */
  private Direction direction(FoldedTerm term) {
    if (term.index < 0) {
      return Direction.ANY;
    }
    Direction known = directions[term.index];
    if (known == null) {
      known = isOfPaths(term) ? preserve(term) : fromOperands(term);
      directions[term.index] = known;
    }
    return known;
  }

  private Direction fromOperands(FoldedTerm term) {
    return switch (term.kind) {
      case BASE -> isBase(term, "rf") ? Direction.LATER : Direction.ANY;
      case ORDER -> isCoherence(term) ? Direction.LATER : Direction.ANY;
      case CLOSURE -> direction(term.left);
      case INTERSECTION -> direction(isOfPaths(term.left) ? term.right : term.left);
      case DIFFERENCE -> {
        Direction left = direction(term.left);
        yield left != Direction.ANY && isBase(term.right, "id") ? Direction.LATER : left;
      }
      case UNION -> ofBoth(term, Direction.NOT_EARLIER);
      // An update overwrites its own source, so this from-read may relate it to itself.
      case SEQUENCE -> isFromRead(term) ? Direction.NOT_EARLIER : ofBoth(term, Direction.LATER);
      default -> Direction.ANY;
    };
  }

  /** The direction that both operands have, or {@code mixed} if just one always leads later. */
  private Direction ofBoth(FoldedTerm term, Direction mixed) {
    Direction left = direction(term.left);
    Direction right = left == Direction.ANY ? left : direction(term.right);
    return right == left || right == Direction.ANY ? right : mixed;
  }

  /** Only pairs in the order of the program's text are preserved, so that some run keeps all. */
  private Direction preserve(FoldedTerm term) {
    long[] pairs = bounds.bound(term, true);
    long backwards = 0;
    long loops = 0;
    for (int event = 0; event < pairs.length; event++) {
      backwards |= pairs[event] & ((1L << event) - 1);
      loops |= pairs[event] & 1L << event;
    }
    parts.add(term);
    return backwards != 0 ? Direction.ANY : loops != 0 ? Direction.NOT_EARLIER : Direction.LATER;
  }

  private boolean isFromRead(FoldedTerm term) {
    return term.kind == Kind.SEQUENCE
        && term.left.kind == Kind.INVERSE
        && isBase(term.left.left, "rf")
        && isCoherence(term.right);
  }

  /** The first order that is met stands for coherence. */
  private boolean isCoherence(FoldedTerm term) {
    if (coherence == null && term.kind == Kind.ORDER) {
      coherence = term;
    }
    return coherence != null && coherence.index == term.index;
  }

  private static boolean isOfPaths(FoldedTerm term) {
    return (term.inputs & ~FoldedTerm.PATHS) == 0;
  }

  private static boolean isBase(FoldedTerm term, String name) {
    return term.kind == Kind.BASE && term.name.equals(name);
  }
}
