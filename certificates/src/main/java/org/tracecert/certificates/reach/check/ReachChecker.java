package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.reach.check.ReachDefinition.START;

import java.util.List;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.check.ReachDefinition.Pair;

/** Checks one answer about two labels: a run ends at them, or a closed set lacks them. */
final class ReachChecker {
  private ReachChecker() {}

  static String check(ReachCertificate certificate) {
    Location a = certificate.problem().first();
    Location b = certificate.problem().second();
    List<LockThreadCode> threads = LockThreadCode.askedAbout(certificate.problem());
    LockThreadCode first = threads.get(0);
    LockThreadCode second = threads.get(1);
    require(
        (certificate.verdict() == ReachVerdict.REACHABLE) == (certificate.witness() instanceof Run),
        "verdict",
        "the witness is for the other verdict");
    if (certificate.witness() instanceof Run run) {
      TwoThreadRuns runs = new TwoThreadRuns(first, second, run.calls());
      int[][] steps = run.steps();
      Pair end = RunProof.replay(START, steps.length, (now, i) -> runs.step(now, steps[i]));
      require(
          first.labels(end.first().frame()).contains(a.label())
              && second.labels(end.second().frame()).contains(b.label()),
          "run-end",
          "the run does not end at both labels");
      return ReachWording.reachable(certificate.problem());
    }
    WellBracketedClosure closure =
        new WellBracketedClosure(first, second, (ClosedSet) certificate.witness());
    closure.forEachLabelPair(
        a.label()::equals,
        b.label()::equals,
        (x, y) -> {
          throw reject("closed-labels", "the set holds both labels together");
        });
    return ReachWording.unreachable(certificate.problem());
  }
}
