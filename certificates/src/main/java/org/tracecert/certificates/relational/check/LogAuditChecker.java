package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.require;

import java.nio.LongBuffer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.certificates.relational.LogAuditCertificate.Problem;
import org.tracecert.certificates.relational.LogAuditCertificate.Verdict;
import org.tracecert.certificates.relational.RelationalVerdict;

/** Checks the test's own result, and that the verdict lists how the log differs from it. */
public final class LogAuditChecker {
  private LogAuditChecker() {}

  /** Returns in words what was verified, or throws what is wrong. */
  public static String check(LogAuditCertificate certificate) {
    String result = RelationalChecker.check(certificate.litmus());
    Problem log = certificate.problem();
    RelationalVerdict allowed = certificate.witness().result();
    require(
        log.states().stream().allMatch(state -> state.length == log.test().observed().size()),
        "log-state",
        "a state of the log does not have one value per place");
    List<LongBuffer> forbidden = difference(log.states(), allowed.states());
    List<LongBuffer> missing = log.exact() ? difference(allowed.states(), log.states()) : List.of();
    boolean wrongOk = log.ok() != null && log.ok() != allowed.ok();
    Observation observation =
        allowed.positive() == 0
            ? Observation.NEVER
            : allowed.negative() == 0 ? Observation.ALWAYS : Observation.SOMETIMES;
    boolean wrongObservation =
        log.observations() != null && !log.observations().contains(observation);
    Verdict verdict = certificate.verdict();
    require(
        forbidden.equals(wrap(verdict.forbidden())),
        "forbidden-states",
        "these are not the log's forbidden states");
    require(
        missing.equals(wrap(verdict.missing())),
        "missing-states",
        "these are not the states that the log lacks");
    require(wrongOk == verdict.wrongOk(), "wrong-ok", "the log's Ok or No is misjudged");
    require(
        wrongObservation == verdict.wrongObservation(),
        "wrong-observation",
        "the log's observation is misjudged");
    boolean right = forbidden.isEmpty() && missing.isEmpty() && !wrongOk && !wrongObservation;
    require(
        right || log.exact() || (allowed.leftOut().isEmpty() && !allowed.circular()),
        "observed-left-out",
        "an execution that is left out may bear the log out");
    require(
        right == (verdict.finding() == Finding.CONFIRMED),
        "finding",
        "the entry is %s",
        right ? "right" : "wrong");
    return RelationalWording.audit(log, right, result);
  }

  /** The states of the first list that the second lacks, each once. Their hashes can be forged. */
  private static List<LongBuffer> difference(List<long[]> states, List<long[]> others) {
    Set<LongBuffer> seen = new TreeSet<>(wrap(others));
    return wrap(states).stream().filter(seen::add).toList();
  }

  private static List<LongBuffer> wrap(List<long[]> states) {
    return states.stream().map(LongBuffer::wrap).toList();
  }
}
