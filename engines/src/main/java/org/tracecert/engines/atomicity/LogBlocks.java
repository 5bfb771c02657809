package org.tracecert.engines.atomicity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * The outermost blocks of a log, each named by its first event. An event outside all blocks is a
 * block by itself.
 */
public final class LogBlocks {
  public static final int NONE = -1;

  private final int[] blockOf;
  private final int[] next;
  private final IntArrayList strayEnds = new IntArrayList();
  private final IntArrayList unclosed = new IntArrayList();
  private int count;

  public LogBlocks(Log log) {
    blockOf = new int[log.size()];
    next = new int[log.size()];
    int[] open = new int[log.names().size()];
    int[] last = new int[log.names().size()];
    for (int event = 0; event < log.size(); event++) {
      int thread = log.thread(event);
      boolean inside = open[thread] > 0;
      blockOf[event] = inside ? blockOf[last[thread]] : event;
      next[event] = NONE;
      if (inside) {
        next[last[thread]] = event;
      }
      last[thread] = event;
      if (log.op(event) == Op.BEGIN) {
        open[thread]++;
        count += inside ? 0 : 1;
      } else if (log.op(event) == Op.END && inside) {
        open[thread]--;
      } else if (log.op(event) == Op.END) {
        strayEnds.add(event);
      }
    }
    IntStream.range(0, open.length)
        .filter(thread -> open[thread] > 0)
        .map(thread -> blockOf[last[thread]])
        .sorted()
        .forEach(unclosed::add);
  }

  public int of(int event) {
    return blockOf[event];
  }

  /** The next event of the same block, or {@link #NONE}. */
  public int next(int event) {
    return next[event];
  }

  /** How many blocks start with a {@code begin}. */
  public int count() {
    return count;
  }

  /** The events {@code end} that are in no block. */
  public int[] strayEnds() {
    return strayEnds.toIntArray();
  }

  /** The blocks that the log ends in. */
  public int[] unclosed() {
    return unclosed.toIntArray();
  }
}
