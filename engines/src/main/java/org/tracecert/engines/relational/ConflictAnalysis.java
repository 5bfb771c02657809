package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;

/**
 * Finds the few facts that a refutation rests on, by following each pair of its cycle down through
 * the model's terms. Those facts then refute every other case that has them.
 */
final class ConflictAnalysis {
  private final BoundsEvaluator bounds;

  /** Bounds that hold in every case, which therefore need no fact. */
  private final BoundsEvaluator atStart;

  private final SearchState state;
  private final FlatProgram program;
  private final BitMatrices matrices;
  private final Reasons facts;
  private final Set<Long> explainedPairs = new HashSet<>();

  /** Whether some step has no reason short of the whole case. */
  private boolean lost;

  ConflictAnalysis(BoundsEvaluator bounds, BoundsEvaluator atStart, Reasons facts) {
    this.facts = facts;
    this.bounds = bounds;
    this.atStart = atStart;
    this.state = bounds.state;
    this.program = state.program;
    this.matrices = state.matrices;
  }

  /** The codes of the facts by which an axiom fails, or null if they were not found. */
  int @Nullable [] ofAxiom(Axiom axiom, FoldedTerm term) {
    begin();
    lost = axiom.negated();
    long[] relation = bounds.bound(term, false);
    if (!lost) {
      along(term, violation(matrices, axiom.demand(), relation));
    }
    return end();
  }

  /** A cycle, an event with a loop, or a pair, as the events along it. */
  static int @Nullable [] violation(BitMatrices matrices, Axiom.Demand demand, long[] relation) {
    if (demand == Axiom.Demand.ACYCLIC) {
      return matrices.shortestCycle(relation);
    }
    for (int from = 0; from < matrices.size; from++) {
      int to = demand == Axiom.Demand.EMPTY ? matrices.next(relation, from, 0) : from;
      if (to >= 0 && matrices.get(relation, from, to)) {
        return new int[] {from, to};
      }
    }
    return null;
  }

  /** Likewise for an order that has a cycle. */
  int @Nullable [] ofChoice(FoldedTerm choice) {
    begin();
    long[] direct = matrices.create();
    bounds.directPairs(direct, choice);
    lost = choice.kind != FoldedTerm.Kind.ORDER;
    alongOrder(choice, matrices.shortestCycle(direct));
    return end();
  }

  /** Adds the facts by which an order must relate two events, and says whether it found them. */
  boolean addOrdered(FoldedTerm order, int from, int to) {
    lost = false;
    explainedPairs.clear();
    bounds.update();
    present(order.left, from, to);
    return !lost;
  }

  private void begin() {
    facts.clear();
    explainedPairs.clear();
  }

  private int @Nullable [] end() {
    return lost ? null : facts.toArray();
  }

  private void along(FoldedTerm term, int @Nullable [] path) {
    lost |= path == null;
    for (int i = 1; path != null && i < path.length; i++) {
      present(term, path[i - 1], path[i]);
    }
  }

  private void alongOrder(FoldedTerm order, int @Nullable [] path) {
    lost |= path == null;
    for (int i = 1; path != null && i < path.length; i++) {
      if (!state.has(state.codes.pair(order.choice, path[i - 1], path[i], true))) {
        present(order.left, path[i - 1], path[i]);
        present(order.right, path[i - 1], path[i]);
      } else {
        facts.add(state.codes.pair(order.choice, path[i - 1], path[i], true));
      }
    }
  }

  private boolean holdsAtStart(FoldedTerm term, boolean upper, int from, int to) {
    return term.index < 0 ? upper : atStart.has(atStart.term(term.index), upper, from, to);
  }

  /** Explains a pair of a lower bound. */
  private void present(FoldedTerm term, int from, int to) {
    long key = ((long) term.index * program.size + from) * program.size + to;
    if (lost
        || term.inputs == 0
        || holdsAtStart(term, false, from, to)
        || (term.index >= 0 && !explainedPairs.add(key))) {
      return;
    }
    switch (term.kind) {
      case BASE -> presentInBase(term.name, from, to);
      case UNION -> present(simplerHolder(term, from, to), from, to);
      case INTERSECTION -> {
        present(term.left, from, to);
        present(term.right, from, to);
      }
      case DIFFERENCE -> {
        present(term.left, from, to);
        absent(term.right, from, to);
      }
      case SEQUENCE -> {
        int middle = middle(bounds, term, from, to);
        present(term.left, from, middle);
        present(term.right, middle, to);
      }
      case INVERSE -> present(term.left, to, from);
      case CLOSURE -> along(term.left, matrices.path(bounds.bound(term.left, false), from, to));
      case DOMAIN ->
          present(term.left, from, matrices.next(bounds.bound(term.left, false), from, 0));
      case ORDER, SUBSET -> {
        long[] direct = matrices.create();
        bounds.directPairs(direct, term);
        alongOrder(term, matrices.path(direct, from, to));
      }
      default -> allPaths(term);
    }
  }

  private FoldedTerm simplerHolder(FoldedTerm union, int from, int to) {
    boolean leftFirst = Long.bitCount(union.left.inputs) <= Long.bitCount(union.right.inputs);
    FoldedTerm first = leftFirst ? union.left : union.right;
    return bounds.has(first, false, from, to) ? first : leftFirst ? union.right : union.left;
  }

  /** An event through which a sequence has a pair. One of its ends will do, if it can. */
  static int middle(BoundsEvaluator bounds, FoldedTerm sequence, int from, int to) {
    BitMatrices matrices = bounds.state.matrices;
    long[] left = bounds.bound(sequence.left, false);
    int found = NONE;
    for (int via = matrices.next(left, from, 0);
        via >= 0;
        via = matrices.next(left, from, via + 1)) {
      if ((found == NONE || via == from || via == to)
          && bounds.has(sequence.right, false, via, to)) {
        found = via;
      }
    }
    return found;
  }

  /** Explains why an upper bound lacks a pair. */
  private void absent(FoldedTerm term, int from, int to) {
    if (lost || term.inputs == 0 || !holdsAtStart(term, true, from, to)) {
      return;
    }
    switch (term.kind) {
      case UNION -> {
        absent(term.left, from, to);
        absent(term.right, from, to);
      }
      case INTERSECTION ->
          absent(bounds.has(term.left, true, from, to) ? term.right : term.left, from, to);
      case INVERSE -> absent(term.left, to, from);
      case DIFFERENCE -> {
        if (bounds.has(term.left, true, from, to)) {
          present(term.right, from, to);
        } else {
          absent(term.left, from, to);
        }
      }
      case SEQUENCE -> absentFromSequence(term, from, to);
      case BASE -> absentFromBase(term, from, to);
      case ORDER -> {
        if (bounds.has(term, false, to, from)) {
          present(term, to, from);
        } else {
          absent(term.left, from, to);
        }
      }
      default -> allPaths(term);
    }
  }

  private void absentFromSequence(FoldedTerm sequence, int from, int to) {
    for (int via = 0; via < program.size && !lost; via++) {
      if (holdsAtStart(sequence.left, true, from, via)
          && holdsAtStart(sequence.right, true, via, to)) {
        if (bounds.has(sequence.left, true, from, via)) {
          absent(sequence.right, via, to);
        } else {
          absent(sequence.left, from, via);
        }
      }
    }
  }

  private void absentFromBase(FoldedTerm base, int from, int to) {
    if (state.isFalse(program.guard[from]) || state.isFalse(program.guard[to])) {
      facts.addTruth(program.guard[state.isFalse(program.guard[from]) ? from : to]);
    } else if (base.name.equals("rf") && state.source[to] != NONE) {
      facts.add(state.codes.reads(to, state.source[to]));
    } else if (base.name.equals("FW")) {
      for (int read : program.reads) {
        if (program.isFinal(read) && Arrays.binarySearch(program.candidates[read], from) >= 0) {
          absentFromFinal(read, from);
        }
      }
    } else {
      allPaths(base);
    }
  }

  private void absentFromFinal(int read, int write) {
    if (state.mayRead(read, write)) {
      facts.add(state.codes.reads(read, state.source[read]));
    } else {
      facts.addValue(program.address[read]);
      facts.addValue(program.address[write]);
    }
  }

  /** Takes all that is known of the paths, which is enough for a term that needs no more. */
  private void allPaths(FoldedTerm term) {
    lost |= term.inputs != FoldedTerm.PATHS;
    for (int condition : bounds.bases.conditions) {
      if (!state.isOpen(condition)) {
        facts.addTruth(condition);
      }
    }
    for (int address : bounds.bases.addresses) {
      facts.addValue(address);
    }
  }

  private void presentInBase(String name, int from, int to) {
    facts.addTruth(program.guard[from]);
    facts.addTruth(program.guard[to]);
    if (bounds.bases.alwaysHas(name, from, to)) {
      return;
    }
    int condition = bounds.bases.heldCondition(name, from, to);
    if (condition != NONE) {
      facts.addTruth(condition);
    } else if (name.equals("rf")) {
      facts.add(state.codes.reads(to, from));
    } else if (name.equals("FW")) {
      for (int read : program.reads) {
        if (program.isFinal(read) && state.source[read] == from) {
          facts.add(state.codes.reads(read, from));
        }
      }
    } else {
      int one = name.equals("loc") ? program.address[from] : bounds.bases.carried(from);
      int other = name.equals("loc") ? program.address[to] : bounds.bases.carried(to);
      if (one != other) {
        facts.addValue(one);
        facts.addValue(other);
      }
    }
  }
}
