package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.NoRenaming;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.equivalence.RenamingCertificate.Renamed;
import org.tracecert.certificates.equivalence.RenamingCertificate.Split;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.kernel.traces.Comparison;
import org.tracecert.kernel.traces.Matching;
import org.tracecert.kernel.traces.WordPair;

/**
 * Decides equivalence up to renaming, which is as hard as graph isomorphism, in the usual way for
 * that: refine colours, and where names stay alike, try each partner of one thread in turn. A round
 * of refinement counts as a state.
 */
final class RenamingSearch {
  /** Without --max-states, a comparison gets as many rounds as visit this many events. */
  private static final long EVENT_VISITS = 200_000_000;

  private static final long LEAST_ROUNDS = 40;
  private static final long MOST_ROUNDS = 200_000;

  private final Budget budget;
  private final List<Refinement> cases = new ArrayList<>();
  private boolean hasSplit;

  private RenamingSearch(Budget budget) {
    this.budget = budget;
  }

  static RenamingCertificate.Witness compare(StampedLog left, StampedLog right, Budget budget) {
    long rounds = EVENT_VISITS / (1L + left.log.size() + left.slots());
    budget.withDefaultMaxStates(
        budget.states() + Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, rounds)));
    RenamingSearch search = new RenamingSearch(budget);
    try {
      Moves moves = search.search(Colouring.uniform(left), Colouring.uniform(right));
      return moves == null ? new NoRenaming(search.cases) : new Renamed(moves);
    } catch (LimitReached e) {
      throw search.hasSplit
          ? new LimitReached("too many threads look alike to try each renaming: " + e.getMessage())
          : e;
    }
  }

  /**
   * The moves under a renaming that keeps the colours, or null once the cases show there is none.
   */
  private @Nullable Moves search(Colouring leftAtStart, Colouring rightAtStart) {
    Colouring left = leftAtStart;
    Colouring right = rightAtStart;
    int cells = 0;
    for (int rounds = 0; ; rounds++) {
      budget.visit();
      budget.checkNow();
      if (!sameFingerprint(left, right)) {
        cases.add(new Refinement(rounds, null));
        return null;
      }
      left = left.next();
      right = right.next();
      Long2IntMap refined = left.cells();
      boolean stable = refined.size() == cells;
      cells = refined.size();
      // A guess costs a few rounds, so it is made when it must succeed, and else ever more rarely.
      if (stable
          || !refined.containsValue(-1)
          || (rounds > 0 && Integer.bitCount(rounds + 1) == 1)) {
        RenamingGuess.Outcome guess = RenamingGuess.of(left, right, budget);
        Moves moves = movesUnder(guess.renaming(), left.run, right.run);
        if (moves != null) {
          return moves;
        }
        if (stable && sameFingerprint(left, right)) {
          return split(rounds + 1, left, right, guess.stuck());
        }
      }
    }
  }

  private static boolean sameFingerprint(Colouring left, Colouring right) {
    BothSides.Results<Long> prints =
        BothSides.of(left.run.stamps.length, left::fingerprint, right::fingerprint);
    return prints.left().equals(prints.right());
  }

  /** The thread at which the guess failed is the likeliest to decide the matter. */
  private @Nullable Moves split(int rounds, Colouring left, Colouring right, int stuck) {
    hasSplit = true;
    Long2ObjectMap<IntList> threads = right.threadsByColour();
    IntFunction<IntList> imagesOf =
        event -> threads.getOrDefault(left.ofThread(event), IntList.of());
    int event =
        stuck >= 0 && imagesOf.apply(stuck).size() > 1
            ? stuck
            : left.run
                .starts
                .intStream()
                .boxed()
                .filter(start -> imagesOf.apply(start).size() > 1)
                .min(Comparator.comparingInt(start -> imagesOf.apply(start).size()))
                .orElseThrow();
    int[] images = imagesOf.apply(event).toIntArray();
    cases.add(new Refinement(rounds, new Split(event, images)));
    for (int image : images) {
      Moves moves = search(left.singlingOut(event), right.singlingOut(image));
      if (moves != null) {
        return moves;
      }
    }
    return null;
  }

  /** The kernel decides whether the renaming makes the logs equivalent. */
  private @Nullable Moves movesUnder(
      @Nullable SlotPairing renaming, StampedLog left, StampedLog right) {
    if (renaming == null) {
      return null;
    }
    Comparison result =
        Matching.alongGraph(
            new RenamedPair(left, right, renaming, left.log.sameLetter(right.log)),
            new LogGraph(left.relation, left.log, budget),
            budget::tick);
    return result instanceof Comparison.Equivalent equivalent
        ? TraceWitnesses.moves(equivalent.rewrite())
        : null;
  }

  /** Two logs, with the right's names read through a renaming. */
  private record RenamedPair(
      StampedLog left, StampedLog right, SlotPairing renaming, Log.SameLetter same)
      implements WordPair {
    @Override
    public int leftSize() {
      return left.log.size();
    }

    @Override
    public int rightSize() {
      return right.log.size();
    }

    @Override
    public int lanes() {
      return LogGraph.lanes(left.log);
    }

    @Override
    public int laneOnLeft(int event) {
      return LogGraph.lane(left.log.thread(event), left.log.op(event));
    }

    @Override
    public int laneOnRight(int event) {
      return LogGraph.lane(
          StampedLog.nameOf(renaming.onLeft(right.threadSlot(event))), right.log.op(event));
    }

    @Override
    public boolean sameLetter(int onLeft, int onRight) {
      Op op = left.log.op(onLeft);
      return op == right.log.op(onRight)
          && renaming.onLeft(right.threadSlot(onRight)) == left.threadSlot(onLeft)
          && renaming.onLeft(right.operandSlot(onRight)) == left.operandSlot(onLeft)
          && (op.operandSort() != NameSort.LABEL || same.sameOperand(onLeft, onRight))
          && same.sameLocation(onLeft, onRight)
          && same.sameValue(onLeft, onRight);
    }
  }
}
