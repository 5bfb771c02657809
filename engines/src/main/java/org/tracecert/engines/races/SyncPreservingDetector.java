package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;

/**
 * Races under {@code syncp}. An access that does not race with some access of another thread races
 * with no later one of that thread either, so each thread passes over each access only once.
 */
final class SyncPreservingDetector implements RaceDetector {
  private static final int NONE = IndexedLog.NONE;

  /** Passing over this few accesses again is cheaper than a table entry. */
  private static final int FEW = 3;

  /** One thread's reads or writes of one variable, in a list of such for the variable. */
  private static final class Accesses {
    final int thread;
    final @Nullable Accesses next;
    final IntArrayList events = new IntArrayList(1);
    int last;

    /** For each other thread, how many of these it has passed over. */
    @Nullable Int2IntMap passed;

    Accesses(int thread, @Nullable Accesses next) {
      this.thread = thread;
      this.next = next;
    }
  }

  private final IndexedLog index;
  private final SyncPreservingClosure closure;
  private final @Nullable Accesses[] reads;
  private final @Nullable Accesses[] writes;
  private int current;

  SyncPreservingDetector(IndexedLog index, Budget budget) {
    this.index = index;
    closure = new SyncPreservingClosure(index, budget);
    reads = new Accesses[index.names];
    writes = new Accesses[index.names];
  }

  @Override
  public int step(int event) {
    current = event;
    closure.add(event);
    Op op = index.log.op(event);
    if (op != Op.R && op != Op.W) {
      return NONE;
    }
    int variable = index.log.operand(event);
    int partner = partnerAmong(writes[variable]);
    if (partner == NONE && op == Op.W) {
      partner = partnerAmong(reads[variable]);
    }
    remember(op == Op.W ? writes : reads, variable);
    return partner;
  }

  @Override
  public boolean racesWith(int earlier) {
    return closure.of(earlier, current) != null;
  }

  @Override
  public int[] cut(int earlier) {
    return SyncPreservingClosure.ends(Objects.requireNonNull(closure.of(earlier, current)));
  }

  private int partnerAmong(@Nullable Accesses lists) {
    int thread = index.thread(current);
    for (Accesses list = lists; list != null; list = list.next) {
      int needed = closure.lastNeeded(current, list.thread);
      if (list.thread != thread && list.last > needed) {
        int partner = firstRacing(list, thread, needed);
        if (partner != NONE) {
          return partner;
        }
      }
    }
    return NONE;
  }

  private int firstRacing(Accesses list, int thread, int needed) {
    IntArrayList events = list.events;
    int found = Arrays.binarySearch(events.elements(), 0, events.size(), needed);
    int from = Math.max(Math.abs(found + 1), list.passed == null ? 0 : list.passed.get(thread));
    int at = from;
    while (at < events.size() && !racesWith(events.getInt(at))) {
      at++;
    }
    if (at - from > FEW) {
      list.passed = Objects.requireNonNullElseGet(list.passed, Int2IntOpenHashMap::new);
      list.passed.put(thread, at);
    }
    return at < events.size() ? events.getInt(at) : NONE;
  }

  private void remember(@Nullable Accesses[] lists, int variable) {
    int thread = index.thread(current);
    Accesses own = lists[variable];
    while (own != null && own.thread != thread) {
      own = own.next;
    }
    if (own == null) {
      own = new Accesses(thread, lists[variable]);
      lists[variable] = own;
    }
    own.events.add(current);
    own.last = current;
  }
}
