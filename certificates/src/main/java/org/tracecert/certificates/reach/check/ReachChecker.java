package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;

/**
 * Checks one answer about two labels. The other threads and all spawned processes play no part:
 * they may stay at their start, and by moving they could only take locks away.
 */
final class ReachChecker {
  private ReachChecker() {}

  static String check(ReachCertificate certificate) {
    Location a = certificate.problem().first();
    Location b = certificate.problem().second();
    List<ThreadCode> threads = ThreadCode.askedAbout(certificate.problem());
    ThreadCode first = threads.get(0);
    ThreadCode second = threads.get(1);
    require(
        (certificate.verdict() == ReachVerdict.REACHABLE) == (certificate.witness() instanceof Run),
        "verdict",
        "the witness is for the other verdict");
    if (certificate.witness() instanceof Run run) {
      TwoThreadRuns replay = new TwoThreadRuns(first, second, run.calls());
      TwoThreadRuns.Pair now = TwoThreadRuns.Pair.START;
      for (int[] step : run.steps()) {
        now = replay.step(now, step);
      }
      require(
          first.labels(now.first().frame()).contains(a.label())
              && second.labels(now.second().frame()).contains(b.label()),
          "run-end",
          "the run does not end at both labels");
      return a + " and " + b + " can be reached together: a run of the program ends there";
    }
    WellBracketedClosure closure =
        new WellBracketedClosure(first, second, (ClosedSet) certificate.witness());
    closure.forEachLabelPair(
        a.label()::equals,
        b.label()::equals,
        (x, y) -> {
          throw reject("closed-labels", "the set holds both labels together");
        });
    return a
        + " and "
        + b
        + " cannot be reached together: both threads lock contextually, and a closed set holds"
        + " the start but not this pair";
  }
}
