package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.engines.Budget;

/**
 * The least set of events that a reordering runs if it keeps the order of sections and leaves two
 * given accesses next (Mathur, Pavlogiannis and Viswanathan, 2021).
 */
final class SyncPreservingClosure {
  private static final int NONE = IndexedLog.NONE;
  private static final int[] NO_SECTIONS = {};

  private final IndexedLog index;
  private final Log log;
  private final Budget budget;
  private final ClockSweep sweep;
  private final VectorClock[] clockBefore;
  private final VectorClock[] clockAfter;
  private final int[] previous;

  /** The acquires of the sections that an event's thread is in after it. */
  private final int[][] held;

  /** For each lock, its acquires so far, in one list for each thread and mode. */
  private final Int2ObjectMap<List<IntArrayList>> acquires = new Int2ObjectOpenHashMap<>();

  private final Long2ObjectMap<IntArrayList> acquiresOfUser = new Long2ObjectOpenHashMap<>();

  /** The sections that each thread is in now. */
  private final int[][] heldByThread;

  SyncPreservingClosure(IndexedLog index, Budget budget) {
    this.index = index;
    this.budget = budget;
    log = index.log;
    sweep = new ClockSweep(index, RaceOrder.SYNCP);
    clockBefore = new VectorClock[index.size];
    clockAfter = new VectorClock[index.size];
    previous = new int[index.size];
    held = new int[index.size][];
    heldByThread = new int[index.threads()][];
    Arrays.fill(heldByThread, NO_SECTIONS);
  }

  /** Takes in the next event. */
  void add(int event) {
    int thread = index.thread(event);
    Op op = log.op(event);
    clockAfter[event] = sweep.step(event, thread, op, log.operand(event));
    clockBefore[event] = sweep.before();
    previous[event] = sweep.previous();
    int[] sections = heldByThread[thread];
    if (index.startsSection(event)) {
      heldByThread[thread] = ArrayUtils.add(sections, event);
      acquiresLike(event).add(event);
    } else if (op == Op.REL || op == Op.RREL) {
      for (int i = 0; i < sections.length; i++) {
        if (index.releaseOf(sections[i]) == event) {
          heldByThread[thread] =
              sections.length == 1 ? NO_SECTIONS : ArrayUtils.remove(sections, i);
        }
      }
    }
    held[event] = heldByThread[thread];
  }

  /** The last event of another thread that has to run before this access can be next. */
  int lastNeeded(int access, int thread) {
    return clockBefore[access].get(thread);
  }

  /** The set for two accesses, or null if it would have the earlier, so that they do not race. */
  @Nullable VectorClock of(int earlier, int later) {
    for (int section : held[earlier]) {
      for (int other : held[later]) {
        if (index.excludesLater(section, other)) {
          return null;
        }
      }
    }
    int owner = index.thread(earlier);
    VectorClock set =
        clockBefore[earlier]
            .join(clockBefore[later])
            .raised(owner, previous[earlier])
            .raised(index.thread(later), previous[later]);
    int unchanged = 0;
    for (int thread = owner; set.get(owner) < earlier; thread = (thread + 1) % index.threads()) {
      budget.tick();
      int release = set.get(thread) == NONE ? NONE : neededRelease(set.get(thread), set);
      if (release != NONE) {
        set = set.learning(thread, release, clockAfter[release]);
        unchanged = 0;
      } else if (++unchanged == index.threads()) {
        return set;
      }
    }
    return null;
  }

  /** The last event of each thread in the set, in the order of the log. */
  static int[] ends(VectorClock set) {
    return IntStream.range(0, set.width())
        .map(set::get)
        .filter(end -> end != NONE)
        .sorted()
        .toArray();
  }

  private int neededRelease(int last, VectorClock set) {
    for (int section : held[last]) {
      int release = index.releaseOf(section);
      for (IntArrayList user : acquires.get(log.operand(section))) {
        int bound = set.get(index.thread(user.getInt(0)));
        if (bound > release) {
          int next = -1 - Arrays.binarySearch(user.elements(), 0, user.size(), release);
          if (next < user.size()
              && user.getInt(next) <= bound
              && index.excludesLater(section, user.getInt(next))) {
            return release;
          }
        }
      }
    }
    return NONE;
  }

  private IntArrayList acquiresLike(int acquire) {
    int lock = log.operand(acquire);
    long user = 2L * index.thread(acquire) + (log.op(acquire) == Op.ACQ ? 0 : 1);
    return acquiresOfUser.computeIfAbsent(
        user << Integer.SIZE | lock,
        unused -> {
          IntArrayList list = new IntArrayList(2);
          acquires.computeIfAbsent(lock, absent -> new ArrayList<>(2)).add(list);
          return list;
        });
  }
}
