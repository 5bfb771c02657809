package org.tracecert.certificates.equivalence.check;

import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;

/** The rules for a rewrite sequence, for the checkers of other questions about logs. */
public final class LogMoves {
  private LogMoves() {}

  /** The order in which moves leave the events. Rejects unless they are legal under memory. */
  public static int[] order(Log log, Moves moves) {
    return MovedOrder.legal(new LogTrace(LogRelation.MEMORY, Ignored.NOTHING, log), moves);
  }
}
