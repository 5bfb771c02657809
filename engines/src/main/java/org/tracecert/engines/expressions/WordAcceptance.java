package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.expressions.Expr;

/** Decides by depth-first search whether an expression has the rest of a word. */
final class WordAcceptance {
  /** What is known of an expression at a position. */
  enum Status {
    UNKNOWN,
    ACCEPTS,
    REJECTS
  }

  private record Frame(Expr state, Iterator<Expr> untried) {}

  private final PrunedDerivatives successors;
  private final int[] word;
  private final Budget budget;
  private final Lookahead lookahead;
  private final Long2ObjectMap<Status> known = new Long2ObjectOpenHashMap<>();
  private final IntSet seen = new IntOpenHashSet();

  WordAcceptance(
      RegexWorkspace workspace, PrunedDerivatives successors, int[] word, Budget budget) {
    this.lookahead = new Lookahead(workspace, word);
    this.successors = successors;
    this.word = word;
    this.budget = budget;
    known.defaultReturnValue(Status.UNKNOWN);
  }

  /** A quick test that passes whatever accepts. */
  boolean promising(List<Expr> sequence, int position) {
    return lookahead.allows(sequence, position);
  }

  Status status(Expr state, int position) {
    if (position == word.length) {
      return state.nullable() ? Status.ACCEPTS : Status.REJECTS;
    }
    return known.get(key(state, position));
  }

  /** Searches until it knows, or has used up its retreats. Each new depth gives one back. */
  Status search(Expr start, int from, long retreats) {
    if (status(start, from) != Status.UNKNOWN) {
      return status(start, from);
    }
    List<Frame> path = new ArrayList<>(List.of(frame(start, from)));
    int deepest = 0;
    for (long left = retreats; !path.isEmpty() && left >= 0; ) {
      budget.tick();
      if (path.size() > deepest) {
        deepest = path.size();
        left += left < retreats ? 1 : 0;
      }
      int position = from + path.size();
      Frame top = path.get(path.size() - 1);
      if (!top.untried().hasNext()) {
        known.put(key(top.state(), position - 1), Status.REJECTS);
        path.remove(path.size() - 1);
        left--;
        continue;
      }
      Expr next = top.untried().next();
      Status status = status(next, position);
      if (status == Status.ACCEPTS) {
        for (int i = 0; i < path.size(); i++) {
          known.put(key(path.get(i).state(), from + i), Status.ACCEPTS);
        }
        break;
      }
      if (status == Status.UNKNOWN) {
        path.add(frame(next, position));
      }
    }
    return status(start, from);
  }

  /** Shorter derivatives go first: they owe fewer letters. */
  private Frame frame(Expr state, int position) {
    if (seen.add(state.id())) {
      budget.visit();
    }
    List<Expr> next =
        successors.of(state, word[position], part -> promising(List.of(part), position + 1));
    next.sort(Comparator.comparingInt(Expr::length));
    return new Frame(state, next.iterator());
  }

  private static long key(Expr state, int number) {
    return (long) state.id() << 32 | number;
  }
}
