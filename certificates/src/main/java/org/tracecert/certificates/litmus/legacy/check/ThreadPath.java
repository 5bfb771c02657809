package org.tracecert.certificates.litmus.legacy.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Instruction.Barrier;

/**
 * One way through a thread's code, on which every access has a definite location.
 *
 * @param events the accesses, in program order
 * @param barriers the barriers among them
 * @param guards what must hold for the thread to take this path
 * @param registers the registers at the end, with the terms made on the way
 * @param end how the path ends
 */
record ThreadPath(
    List<Event> events, List<Passed> barriers, List<Guard> guards, Registers registers, End end) {

  /** A barrier after {@code position} events, and after branches that these reads decide. */
  record Passed(Barrier barrier, int position, long controlPicks) {}

  /** The term is other than 0 exactly if {@code holds}. */
  record Guard(Term term, boolean holds) {}

  enum End {
    FINISHED,
    /** At a jump that passes the bound on loops. */
    CUT,
    /** At an access to none of the locations that were tried for it. */
    STRAY
  }

  /** The last write before {@code index} to the location, if any. */
  static @Nullable Event lastWrite(List<Event> events, int index, int location) {
    for (int i = index - 1; i >= 0; i--) {
      if (events.get(i).write() && events.get(i).location() == location) {
        return events.get(i);
      }
    }
    return null;
  }
}
