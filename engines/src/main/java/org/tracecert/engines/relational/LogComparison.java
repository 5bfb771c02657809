package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.certificates.relational.LogAuditCertificate.Problem;
import org.tracecert.certificates.relational.LogAuditCertificate.Verdict;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.engines.LimitReached;

/** Holds what a log says about a test against the test's proved result. */
public final class LogComparison {
  private LogComparison() {}

  /**
   * The certificate of the audit.
   *
   * @throws LimitReached if an execution that was left out might bear the log out
   */
  public static LogAuditCertificate audit(Problem log, RelationalCertificate result) {
    Verdict verdict = compare(log, result.verdict());
    List<Integer> leftOut = result.verdict().leftOut();
    if (verdict.finding() == Finding.REFUTED && !log.exact()) {
      String claim = log.observations() == null ? "an observed state" : "the kind";
      if (!leftOut.isEmpty()) {
        Exclusion first = log.test().program().exclusions().get(leftOut.get(0));
        throw new LimitReached(
            claim
                + " may rest on executions that are left out, in which "
                + first.reason()
                + (first.cause() == Cause.LOOP ? " (--unroll)" : ""));
      } else if (result.verdict().circular()) {
        throw new LimitReached(claim + " may rest on a value that is computed from itself");
      }
    }
    return new LogAuditCertificate(
        log, verdict, new LogAuditCertificate.Witness(result.verdict(), result.witness()));
  }

  /** How the log differs from the result. */
  public static Verdict compare(Problem log, RelationalVerdict result) {
    List<long[]> forbidden = without(log.states(), result.states());
    List<long[]> missing = log.exact() ? without(result.states(), log.states()) : List.of();
    boolean wrongOk = Boolean.valueOf(!result.ok()).equals(log.ok());
    List<Observation> claimed = log.observations();
    boolean wrongObservation = claimed != null && !claimed.contains(observation(result));
    boolean wrong = wrongOk || wrongObservation || forbidden.size() + missing.size() > 0;
    return new Verdict(
        wrong ? Finding.REFUTED : Finding.CONFIRMED, forbidden, missing, wrongOk, wrongObservation);
  }

  private static Observation observation(RelationalVerdict result) {
    if (result.positive() == 0) {
      return Observation.NEVER;
    }
    return result.negative() == 0 ? Observation.ALWAYS : Observation.SOMETIMES;
  }

  /** The states that are not among the others, each once. */
  public static List<long[]> without(List<long[]> states, List<long[]> others) {
    Set<long[]> seen = new TreeSet<>(Arrays::compare);
    seen.addAll(others);
    List<long[]> rest = new ArrayList<>();
    for (long[] state : states) {
      if (seen.add(state)) {
        rest.add(state);
      }
    }
    return rest;
  }
}
