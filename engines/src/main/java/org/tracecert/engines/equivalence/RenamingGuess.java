package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;

/**
 * One attempt to read a renaming off two colourings with equal fingerprints, without going back on
 * a choice. A name with a colour of its own has only one possible partner. Each other thread takes
 * the first that fits, and the threads that share a name with it come next. That settles any number
 * of interchangeable workers, and rings of them, in about linear time.
 */
final class RenamingGuess {
  /** The renaming, or else an event of a thread that found no partner, or -1. */
  record Outcome(@Nullable SlotPairing renaming, int stuck) {}

  private final StampedLog left;
  private final StampedLog right;
  private final Colouring leftColours;
  private final Colouring rightColours;
  private final SlotPairing pairing;
  private final Budget budget;
  private final EventChains leftLanes;
  private final EventChains rightLanes;

  /** The events on operands that have no partner by colour alone. */
  private final EventChains leftUses;

  private final EventChains rightUses;

  /** By colour, the first events of threads on the right, last first; taken ones are dropped. */
  private final Long2ObjectMap<IntList> candidates;

  private final BitSet done = new BitSet();

  private RenamingGuess(
      Colouring leftColours, Colouring rightColours, SlotPairing pairing, Budget budget) {
    this.leftColours = leftColours;
    this.rightColours = rightColours;
    this.pairing = pairing;
    this.budget = budget;
    left = leftColours.run;
    right = rightColours.run;
    leftLanes = EventChains.ofLanes(left.log);
    rightLanes = EventChains.ofLanes(right.log);
    leftUses = uses(left, pairing::onRight);
    rightUses = uses(right, pairing::onLeft);
    candidates = rightColours.threadsByColour();
    candidates.values().forEach(Collections::reverse);
  }

  static Outcome of(Colouring left, Colouring right, Budget budget) {
    SlotPairing pairing = new SlotPairing(left.run.slots(), right.run.slots());
    Long2IntMap onLeft = left.cells();
    Long2IntMap onRight = right.cells();
    for (Long2IntMap.Entry cell : onLeft.long2IntEntrySet()) {
      if (cell.getIntValue() >= 0 && onRight.get(cell.getLongKey()) >= 0) {
        pairing.add(cell.getIntValue(), onRight.get(cell.getLongKey()));
      }
    }
    return pairing.size() == onLeft.size()
        ? new Outcome(pairing, -1)
        : new RenamingGuess(left, right, pairing, budget).complete();
  }

  private static EventChains uses(StampedLog run, IntUnaryOperator partner) {
    return new EventChains(
        run.log.size(),
        run.slots(),
        event ->
            partner.applyAsInt(run.operandSlot(event)) == SlotPairing.NONE
                ? run.operandSlot(event)
                : -1);
  }

  /** The threads that are paired by colour go first, since they leave no choice. */
  private Outcome complete() {
    int followed = pairing.size();
    for (int start : left.starts) {
      if (pairing.onRight(left.threadSlot(start)) != SlotPairing.NONE && !place(start)) {
        return new Outcome(null, start);
      }
    }
    for (int start : left.starts) {
      for (; followed < pairing.size(); followed++) {
        int stuck = placeThreadsOf(pairing.added(followed));
        if (stuck >= 0) {
          return new Outcome(null, stuck);
        }
      }
      if (!place(start)) {
        return new Outcome(null, start);
      }
    }
    return new Outcome(pairing, -1);
  }

  /** Places the threads that use a newly paired name. Returns an event of one that fails, or -1. */
  private int placeThreadsOf(int slot) {
    int start =
        StampedLog.isThread(slot)
            ? leftLanes.first(LogGraph.lane(StampedLog.nameOf(slot), Op.W))
            : -1;
    if (start >= 0 && !place(start)) {
      return start;
    }
    Long2ObjectMap<IntList> partners = new Long2ObjectOpenHashMap<>();
    for (int use = rightUses.first(pairing.onRight(slot));
        use != EventChains.END;
        use = rightUses.next(use)) {
      long role = LogHashes.combine(right.stamps[use], rightColours.ofThread(use));
      partners.computeIfAbsent(role, unused -> new IntArrayList()).add(use);
    }
    partners.values().forEach(Collections::reverse);
    for (int use = leftUses.first(slot); use != EventChains.END; use = leftUses.next(use)) {
      long role = LogHashes.combine(left.stamps[use], leftColours.ofThread(use));
      if (!place(use, partners.getOrDefault(role, IntList.of()))) {
        return use;
      }
    }
    return -1;
  }

  private boolean place(int event) {
    return place(event, candidates.getOrDefault(leftColours.ofThread(event), IntList.of()));
  }

  /**
   * Pairs the event's thread with that of one of these events, tried from the last to the first.
   */
  private boolean place(int event, IntList among) {
    int thread = left.threadSlot(event);
    if (done.get(thread)) {
      return true;
    }
    done.set(thread);
    if (pairing.onRight(thread) != SlotPairing.NONE) {
      return fits(thread, pairing.onRight(thread));
    }
    for (int i = among.size() - 1; i >= 0; i--) {
      int other = right.threadSlot(among.getInt(i));
      boolean taken = pairing.onLeft(other) != SlotPairing.NONE;
      if (taken) {
        among.removeInt(i);
      } else if (fits(thread, other)) {
        return true;
      }
    }
    return false;
  }

  /** Pairs two threads and all that they use, or changes nothing. */
  private boolean fits(int thread, int other) {
    int before = pairing.size();
    boolean fits =
        pairing.add(thread, other)
            && lanesFit(thread, other, Op.W)
            && lanesFit(thread, other, Op.COMMIT);
    if (!fits) {
      pairing.shrinkTo(before);
    }
    return fits;
  }

  private boolean lanesFit(int thread, int other, Op ofLane) {
    int here = leftLanes.first(LogGraph.lane(StampedLog.nameOf(thread), ofLane));
    int there = rightLanes.first(LogGraph.lane(StampedLog.nameOf(other), ofLane));
    for (;
        here != EventChains.END && there != EventChains.END;
        here = leftLanes.next(here), there = rightLanes.next(there)) {
      budget.tick();
      int operand = left.operandSlot(here);
      int otherOperand = right.operandSlot(there);
      if (left.stamps[here] != right.stamps[there]
          || leftColours.colours[operand] != rightColours.colours[otherOperand]
          || !pairing.add(operand, otherOperand)) {
        return false;
      }
    }
    return here == there;
  }
}
