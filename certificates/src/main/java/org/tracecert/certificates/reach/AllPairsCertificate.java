package org.tracecert.certificates.reach;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.locks.LockProgram;

/** Exactly which pairs of labels two threads of a program can be at together. */
public record AllPairsCertificate(Problem problem, Verdict verdict, Witness witness)
    implements Certificate {

  /** The program. */
  public record Problem(LockProgram program) {}

  /** Every pair that can be reached, once. */
  public record Verdict(List<LabelPair> pairs) {}

  /** Two locations, of which the first is in the thread that is declared first. */
  public record LabelPair(Location first, Location second) {}

  /** Evidence for each two threads, in the order (0, 1), (0, 2), ..., (1, 2), .... */
  public record Witness(List<TwoThreads> threadPairs) {}

  /**
   * Runs to the listed pairs, and a closed set that holds no other pair.
   *
   * @param runs the steps of a tree of runs
   * @param after for each step, the earlier step that it follows, or -1 at the start
   */
  public record TwoThreads(Run runs, int[] after, ClosedSet closed) {}
}
