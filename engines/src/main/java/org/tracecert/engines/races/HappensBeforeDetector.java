package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceOrder;

/**
 * Races under {@code hb} and {@code shb}. Like FastTrack it keeps only the accesses to a variable
 * that no later write is known to follow, but it stays exact after a variable's first race.
 */
final class HappensBeforeDetector implements RaceDetector {
  private static final int NONE = IndexedLog.NONE;

  /** A kept access is a cell of three numbers: its event, its thread, and the next cell. */
  private static final int THREAD = 1;

  private static final int NEXT = 2;
  private static final int CELL = 3;

  private final IndexedLog index;
  private final Log log;
  private final ClockSweep sweep;

  /** For each variable, the first cell of its writes and then that of its reads. */
  private final int[] heads;

  private final IntArrayList ends = new IntArrayList();
  private int[] cells = new int[CELL * 1024];
  private int used;
  private int free = NONE;
  private int thread;

  HappensBeforeDetector(IndexedLog index, RaceOrder order) {
    this.index = index;
    log = index.log;
    sweep = new ClockSweep(index, order);
    heads = IndexedLog.filled(2 * index.names);
  }

  @Override
  public int step(int event) {
    Op op = log.op(event);
    int operand = log.operand(event);
    thread = index.thread(event);
    sweep.step(event, thread, op, operand);
    if (op == Op.R) {
      return read(event, 2 * operand);
    }
    return op == Op.W ? write(event, 2 * operand) : NONE;
  }

  @Override
  public boolean racesWith(int earlier) {
    return sweep.before().get(index.thread(earlier)) < earlier;
  }

  /** The log up to the earlier access, and then the later one's past (Mathur et al., 2018). */
  @Override
  public int[] cut(int earlier) {
    VectorClock clock = sweep.before();
    ends.clear();
    for (int other = 0; other < clock.width(); other++) {
      if (other != thread && clock.get(other) > earlier) {
        ends.add(clock.get(other));
      }
    }
    if (sweep.previous() > earlier) {
      ends.add(sweep.previous());
    }
    int[] cut = ends.toIntArray();
    Arrays.sort(cut);
    return cut;
  }

  private int read(int event, int writes) {
    int reads = heads[writes + 1];
    if (reads != NONE && isOrdered(reads)) {
      cells[reads] = event;
      cells[reads + THREAD] = thread;
    } else {
      heads[writes + 1] = cell(event, reads);
    }
    int write = heads[writes];
    while (write != NONE && isOrdered(write)) {
      write = cells[write + NEXT];
    }
    return write == NONE ? NONE : cells[write];
  }

  private int write(int event, int writes) {
    int read = dropOrdered(heads[writes + 1]);
    heads[writes + 1] = read;
    int write = dropOrdered(heads[writes]);
    for (int kept = write; kept != NONE; kept = cells[kept + NEXT]) {
      cells[kept + NEXT] = dropOrdered(cells[kept + NEXT]);
    }
    heads[writes] = cell(event, write);
    return Math.max(read == NONE ? NONE : cells[read], write == NONE ? NONE : cells[write]);
  }

  /** Frees cells from the front of a list, and returns the first that is not ordered. */
  private int dropOrdered(int list) {
    int cell = list;
    while (cell != NONE && isOrdered(cell)) {
      int next = cells[cell + NEXT];
      cells[cell + NEXT] = free;
      free = cell;
      cell = next;
    }
    return cell;
  }

  private boolean isOrdered(int cell) {
    int owner = cells[cell + THREAD];
    return owner == thread || cells[cell] <= sweep.before().get(owner);
  }

  private int cell(int event, int next) {
    int cell = free;
    if (cell == NONE) {
      cell = used;
      used += CELL;
      cells = IntArrays.grow(cells, used);
    } else {
      free = cells[cell + NEXT];
    }
    cells[cell] = event;
    cells[cell + THREAD] = thread;
    cells[cell + NEXT] = next;
    return cell;
  }
}
