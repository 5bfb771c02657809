package org.tracecert.smt.races;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;

import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Puts one pair to a solver. Against {@code race-free} it searches all reorderings itself, and does
 * not see the case tree.
 */
public final class RacePairEncoding {
  private RacePairEncoding() {}

  public static Script of(RacePairCertificate certificate) {
    RacePairCertificate.Problem problem = certificate.problem();
    LogRelations relations = new LogRelations(problem.log());
    relations.requireConflict(problem.first(), problem.second());
    boolean racy = certificate.verdict() == RaceVerdict.RACY;
    Script script =
        new Script(
            "QF_LIA",
            Scope.whole((racy ? "a" : "no") + " correct reordering leaves both events next"));
    ReorderingTerms reordering = new ReorderingTerms(script, relations, false);
    String race =
        and(
            reordering.isCorrect(),
            reordering.isNext(problem.first()),
            reordering.isNext(problem.second()));
    if (!racy) {
      return script.require(race);
    }
    if (!(certificate.witness() instanceof RacePairCertificate.Turns turns)) {
      throw new Unstatable("the witness is for the other verdict");
    }
    fix(script, problem.log(), turns.turns());
    return script.require(not(race));
  }

  /** An event runs in the first turn that takes its thread as far. */
  private static void fix(Script script, Log log, int[] turns) {
    for (int event = 0; event < log.size(); event++) {
      int turn = 0;
      while (turn < turns.length
          && (log.thread(turns[turn]) != log.thread(event) || turns[turn] < event)) {
        turn++;
      }
      script.require(equal(ReorderingTerms.runs(event), Terms.bool(turn < turns.length)));
      script.require(equal(ReorderingTerms.time(event), (long) turn * log.size() + event));
    }
  }
}
