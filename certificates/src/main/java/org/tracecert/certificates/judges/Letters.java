package org.tracecert.certificates.judges;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/** A recorded execution as the judges get it: a word whose letters are lines of STD. */
public final class Letters {
  private Letters() {}

  /**
   * The judges compare names as they are. In a file {@code fork(9)} may mean the thread {@code T9},
   * so a log that still has such a fork is refused.
   */
  public static List<String> of(Log log) {
    BitSet threads = new BitSet();
    IntStream.range(0, log.size()).map(log::thread).forEach(threads::set);
    for (int event = 0; event < log.size(); event++) {
      boolean namesThread = log.op(event) == Op.FORK || log.op(event) == Op.JOIN;
      if (namesThread
          && !threads.get(log.operand(event))
          && log.names().get(log.operand(event)).matches("[0-9]+")) {
        throw new Unstatable(log.text(event) + " does not give its thread's full name");
      }
    }
    return IntStream.range(0, log.size()).mapToObj(log::text).toList();
  }
}
