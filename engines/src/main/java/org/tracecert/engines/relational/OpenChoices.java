package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.LimitReached;

/** Finds what is still open in the choices of a model, or that one of them has no value. */
final class OpenChoices {
  /**
   * A pair of a choice to split on, which is forced if a lemma bans one case. Without events, the
   * choice can have no value.
   */
  record Finding(FoldedTerm choice, int from, int to, boolean forced) {
    boolean isImpossible() {
      return from < 0;
    }
  }

  private final BoundsEvaluator bounds;
  private final BitMatrices matrices;
  private final LemmaStore lemmas;
  private final List<FoldedTerm> choices = new ArrayList<>();
  private final long[] open;

  OpenChoices(BoundsEvaluator bounds, LemmaStore lemmas) {
    this.lemmas = lemmas;
    this.bounds = bounds;
    this.matrices = bounds.state.matrices;
    this.open = matrices.create();
    for (int index : bounds.state.codes.choices) {
      if (!bounds.term(index).isEmpty()) {
        choices.add(bounds.term(index));
      }
    }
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

  /** A pair of which a lemma bans one case is preferred. */
  private @Nullable Finding find(FoldedTerm choice) {
    long[] lower = bounds.bound(choice, false);
    long[] upper = bounds.bound(choice, true);
    if (!BitMatrices.within(lower, upper)) {
      return new Finding(choice, -1, -1, true);
    }
    BitMatrices.andNot(open, upper, lower);
    if (!BitMatrices.and(open, open, bounds.bound(choice.left, false))) {
      return null;
    }
    Finding first = null;
    for (int from = 0;
        from < matrices.size && (first == null || !lemmas.lemmas().isEmpty());
        from++) {
      for (int to = matrices.next(open, from, 0); to >= 0; to = matrices.next(open, from, to + 1)) {
        if (to == from && choice.kind == FoldedTerm.Kind.ORDER) {
          throw new LimitReached("the model asks for an order that relates an event to itself");
        } else if (lemmas.banning(bounds.state.codes.pair(choice.choice, from, to, true)) >= 0) {
          return new Finding(choice, from, to, true);
        }
        first = first == null ? new Finding(choice, from, to, false) : first;
      }
    }
    return first;
  }

  /** Assumes the first or the second case of a split on a pair, and gives its fact. */
  int assume(Finding pair, boolean first) {
    int choice = pair.choice().choice;
    if (pair.choice().kind != FoldedTerm.Kind.ORDER) {
      bounds.state.assumePair(choice, pair.from(), pair.to(), first);
      return bounds.state.codes.pair(choice, pair.from(), pair.to(), first);
    }
    int earlier = first ? pair.from() : pair.to();
    int later = first ? pair.to() : pair.from();
    bounds.state.assumeBefore(choice, earlier, later);
    return bounds.state.codes.pair(choice, earlier, later, true);
  }
}
