package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.LimitReached;

/** Finds what is still open in the choices of a model, or that one of them has no value. */
final class OpenChoices {
  /** A pair of a choice to split on. Without events, the choice can have no value. */
  record Finding(FoldedTerm choice, int from, int to) {
    boolean isImpossible() {
      return from < 0;
    }
  }

  private final BoundsEvaluator bounds;
  private final BitMatrices matrices;
  private final List<FoldedTerm> choices = new ArrayList<>();
  private final long[] open;

  OpenChoices(BoundsEvaluator bounds) {
    this.bounds = bounds;
    this.matrices = bounds.state.matrices;
    this.open = matrices.create();
    for (int index : bounds.state.codes.choices) {
      if (!bounds.term(index).isEmpty()) {
        choices.add(bounds.term(index));
      }
    }
  }

  List<FoldedTerm> choices() {
    return choices;
  }

  /** The first finding, or null if each choice has decided all pairs that surely concern it. */
  @Nullable Finding find() {
    for (int i = 0; i < choices.size(); i++) {
      FoldedTerm choice = choices.get(i);
      Finding finding = choice.settled ? null : find(choice);
      if (finding != null) {
        return finding;
      }
      choice.settled = true;
    }
    return null;
  }

  private @Nullable Finding find(FoldedTerm choice) {
    long[] lower = bounds.bound(choice, false);
    long[] upper = bounds.bound(choice, true);
    if (!BitMatrices.within(lower, upper)) {
      return new Finding(choice, -1, -1);
    }
    BitMatrices.andNot(open, upper, lower);
    if (BitMatrices.and(open, open, bounds.bound(choice.left, false))) {
      for (int from = 0; from < matrices.size; from++) {
        int to = matrices.next(open, from, 0);
        if (to == from && choice.kind == FoldedTerm.Kind.ORDER) {
          throw new LimitReached("the model asks for an order that relates an event to itself");
        } else if (to >= 0) {
          return new Finding(choice, from, to);
        }
      }
    }
    return null;
  }

  /** Assumes the first or the second case of a split on a pair. */
  void assume(FoldedTerm choice, int from, int to, boolean first) {
    if (choice.kind == FoldedTerm.Kind.ORDER) {
      bounds.state.assumeBefore(choice.choice, first ? from : to, first ? to : from);
    } else {
      bounds.state.assumePair(choice.choice, from, to, first);
    }
  }
}
