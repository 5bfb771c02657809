package org.tracecert.kernel.traces;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.kernel.traces.Comparison.Crossing;
import org.tracecert.kernel.traces.Comparison.CrossingInContext;
import org.tracecert.kernel.traces.Comparison.Equivalent;
import org.tracecert.kernel.traces.Comparison.Surplus;

/**
 * Decides whether two words are equivalent. Equal letters are never swapped, so the k-th occurrence
 * of a letter on the left has to become its k-th on the right. The words are equivalent exactly
 * when this pairs all events, and changes the order of no two that are dependent.
 */
public final class Matching {
  private final WordPair words;

  /** For each event on the right, its partner on the left. */
  private final int[] order;

  /** The first difference that has been found. */
  private @Nullable Comparison difference;

  private Matching(WordPair words, Runnable tick) {
    this.words = words;
    order = new int[words.rightSize()];
    difference = pairLaneByLane(tick);
  }

  /**
   * Compares along the left's graph, in linear time. A crossing is the first edge that the right
   * turns round. {@code tick} runs once an event, and may throw.
   */
  public static Comparison alongGraph(WordPair words, DependenceGraph left, Runnable tick) {
    Matching matching = new Matching(words, tick);
    if (matching.difference == null) {
      matching.findCrossedEdge(left);
    }
    return matching.result();
  }

  /** Compares by making each swap, under any relation that is consistent and coherent. */
  public static <L> Comparison swapBySwap(
      WordPair words, Independence<Integer, L> relation, List<L> left, Runnable tick) {
    Matching matching = new Matching(words, tick);
    if (matching.difference == null) {
      AdjacentSwaps.firstBlocked(relation, left, matching.order).ifPresent(matching::blockedBy);
    }
    return matching.result();
  }

  private Comparison result() {
    return difference != null ? difference : new Equivalent(RewriteSequence.into(order));
  }

  private @Nullable Comparison pairLaneByLane(Runnable tick) {
    Lanes lanes = new Lanes(words.leftSize(), words.lanes(), words::laneOnLeft);
    int paired = 0;
    for (; paired < order.length; paired++) {
      tick.run();
      order[paired] = lanes.take(words.laneOnRight(paired));
      if (order[paired] < 0) {
        break;
      }
    }
    OptionalInt unlike =
        IntStream.range(0, paired).parallel().filter(p -> !words.sameLetter(order[p], p)).min();
    if (unlike.isPresent()) {
      return parting(order[unlike.getAsInt()], unlike.getAsInt());
    }
    if (paired < order.length) {
      return new Surplus(false, paired);
    }
    return words.leftSize() > order.length ? new Surplus(true, lanes.firstLeft()) : null;
  }

  /** A lane is the same on both sides up to a on the left and b on the right. */
  private Comparison parting(int a, int b) {
    int[] aOnRight = from(b, words.rightSize(), event -> words.sameLetter(a, event));
    if (aOnRight.length == 0
        || from(a, words.leftSize(), event -> words.sameLetter(event, aOnRight[0])).length
            > aOnRight.length) {
      return new Surplus(true, a);
    }
    int[] bOnLeft = from(a, words.leftSize(), event -> words.sameLetter(event, b));
    if (bOnLeft.length == 0
        || from(b, words.rightSize(), event -> words.sameLetter(bOnLeft[0], event)).length
            > bOnLeft.length) {
      return new Surplus(false, b);
    }
    return new Crossing(a, aOnRight[0], bOnLeft[0], b);
  }

  private static int[] from(int start, int end, IntPredicate wanted) {
    return IntStream.range(start, end).filter(wanted).toArray();
  }

  private void findCrossedEdge(DependenceGraph left) {
    int[] onRight = partnersOnRight();
    left.edges(
        (from, to) -> {
          if (onRight[from] > onRight[to] && difference == null) {
            difference = new Crossing(from, onRight[from], to, onRight[to]);
          }
        });
  }

  private void blockedBy(AdjacentSwaps.Blocked<Integer> blocked) {
    int[] onRight = partnersOnRight();
    int first = blocked.obstacle();
    int second = blocked.mover();
    Crossing crossing = new Crossing(first, onRight[first], second, onRight[second]);
    difference = new CrossingInContext(crossing, blocked.context());
  }

  private int[] partnersOnRight() {
    int[] partners = new int[order.length];
    for (int onRight = 0; onRight < order.length; onRight++) {
      partners[order[onRight]] = onRight;
    }
    return partners;
  }
}
