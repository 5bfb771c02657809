package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;

/**
 * Which events of two different logs are taken to be the same. The k-th event with some thread, op,
 * operand and location on the left is paired with the k-th on the right, whatever their values.
 */
final class EventPairs {
  static final int NONE = -1;

  /** How many threads are tried as the partner of one. */
  private static final int MOST_CANDIDATES = 32;

  final StampedLog left;
  final StampedLog right;
  final Log.SameLetter same;
  final int[] onRight;
  final int[] onLeft;

  private final SlotPairing names;
  private final EventChains rightLanes;

  /** Under {@code rename}, names are paired by what their threads do, as far as that agrees. */
  EventPairs(StampedLog left, StampedLog right, boolean rename) {
    this.left = left;
    this.right = right;
    same = left.log.sameLetter(right.log);
    names = new SlotPairing(left.slots(), right.slots());
    rightLanes = EventChains.ofLanes(right.log);
    onRight = new int[left.log.size()];
    onLeft = new int[right.log.size()];
    Arrays.fill(onRight, NONE);
    Arrays.fill(onLeft, NONE);
    pairEqualNames(rename);
    if (rename) {
      pairSimilarThreads();
    }
    pairAlongLanes();
    pairTheRest();
  }

  /** The lane on the right that belongs to an event of the left, or a negative number. */
  int laneOnRight(int event) {
    return LogGraph.lane(
        StampedLog.nameOf(names.onRight(left.threadSlot(event))), left.log.op(event));
  }

  private void pairEqualNames(boolean onlyLabels) {
    for (int name = 0; name < right.log.names().size(); name++) {
      int partner = left.log.names().find(right.log.names(), name);
      for (NameSort sort : NameSort.values()) {
        if (partner >= 0 && (!onlyLabels || sort == NameSort.LABEL)) {
          names.add(StampedLog.slot(partner, sort), StampedLog.slot(name, sort));
        }
      }
    }
  }

  /** Each thread in turn takes the free one that does the same for longest. */
  private void pairSimilarThreads() {
    EventChains leftLanes = EventChains.ofLanes(left.log);
    List<Integer> free = new ArrayList<>(right.starts);
    Collections.reverse(free);
    for (int start : left.starts) {
      int best = NONE;
      int longest = 0;
      for (int i = free.size() - 1, tried = 0; i >= 0 && tried < MOST_CANDIDATES; i--) {
        if (names.onLeft(right.threadSlot(free.get(i))) != SlotPairing.NONE) {
          free.remove(i);
        } else {
          tried++;
          int before = names.size();
          int length = pairCommonStart(leftLanes, start, free.get(i));
          names.shrinkTo(before);
          best = length > longest ? free.get(i) : best;
          longest = Math.max(longest, length);
        }
      }
      int forked = laneOnRight(start);
      pairCommonStart(leftLanes, start, forked >= 0 ? rightLanes.first(forked) : best);
    }
  }

  /** Pairs the names of two lanes for as long as they agree, and returns how long that is. */
  private int pairCommonStart(EventChains leftLanes, int leftStart, int rightStart) {
    int length = 0;
    for (int here = leftStart, there = rightStart;
        here != EventChains.END
            && there != EventChains.END
            && samePlace(here, there)
            && (left.log.op(here).operandSort() != NameSort.LABEL || same.sameOperand(here, there))
            && names.add(left.threadSlot(here), right.threadSlot(there))
            && names.add(left.operandSlot(here), right.operandSlot(there));
        here = leftLanes.next(here), there = rightLanes.next(there)) {
      length++;
    }
    return length;
  }

  /** Most events are paired here, before their lane parts. */
  private void pairAlongLanes() {
    int[] next = new int[LogGraph.lanes(right.log)];
    Arrays.setAll(next, rightLanes::first);
    for (int event = 0; event < onRight.length; event++) {
      int lane = laneOnRight(event);
      if (lane >= 0 && next[lane] != EventChains.END) {
        next[lane] = pair(event, next[lane]) ? rightLanes.next(next[lane]) : EventChains.END;
      }
    }
  }

  private void pairTheRest() {
    LogHashes leftHashes = new LogHashes(left.log);
    LogHashes rightHashes = new LogHashes(right.log);
    Long2IntMap first = new Long2IntOpenHashMap();
    first.defaultReturnValue(NONE);
    int[] next = new int[onLeft.length];
    for (int event = onLeft.length - 1; event >= 0; event--) {
      if (onLeft[event] == NONE) {
        next[event] =
            first.put(
                key(rightHashes.place(event), right.threadSlot(event), right.operandSlot(event)),
                event);
      }
    }
    for (int event = 0; event < onRight.length; event++) {
      if (onRight[event] == NONE) {
        long key =
            key(
                leftHashes.place(event),
                names.onRight(left.threadSlot(event)),
                names.onRight(left.operandSlot(event)));
        int partner = first.get(key);
        if (partner != NONE && pair(event, partner)) {
          first.put(key, next[partner]);
        }
      }
    }
  }

  private static long key(long place, int thread, int operand) {
    return LogHashes.combine(LogHashes.combine(place, thread), operand);
  }

  private boolean pair(int here, int there) {
    boolean alike =
        samePlace(here, there)
            && names.onRight(left.threadSlot(here)) == right.threadSlot(there)
            && names.onRight(left.operandSlot(here)) == right.operandSlot(there);
    if (alike) {
      onRight[here] = there;
      onLeft[there] = here;
    }
    return alike;
  }

  private boolean samePlace(int here, int there) {
    return left.log.op(here) == right.log.op(there) && same.sameLocation(here, there);
  }
}
