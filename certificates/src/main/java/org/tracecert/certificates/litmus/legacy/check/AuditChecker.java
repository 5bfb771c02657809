package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.nio.LongBuffer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.litmus.AuditCertificate.Verdict;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusVerdict;

/** Checks the test's own result, and that the verdict lists how the log differs from it. */
public final class AuditChecker {

  private AuditChecker() {}

  /** Returns in words what was verified, or throws what is wrong. */
  public static String check(AuditCertificate certificate) {
    String result = LitmusChecker.check(certificate.litmus());
    AuditProblem log = certificate.problem();
    LitmusVerdict allowed = certificate.witness().result();
    for (long[] state : log.states()) {
      require(
          state.length == log.test().condition().places().size(),
          "log-state",
          "a state of the log does not have one value per place");
    }
    boolean observed = log.claim() == Claim.OBSERVED;
    List<LongBuffer> forbidden = difference(log.states(), allowed.states());
    List<LongBuffer> missing = observed ? List.of() : difference(allowed.states(), log.states());
    boolean wrongOk = !observed && allowed.ok() != (log.claim() == Claim.EXACT_OK);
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
        !observed || !allowed.loop() || forbidden.isEmpty(),
        "observed-loop",
        "hardware may reach a state by passing the bound on loops");
    boolean right = forbidden.isEmpty() && missing.isEmpty() && !wrongOk;
    require(
        right == (verdict.finding() == Finding.CONFIRMED),
        "finding",
        "the entry is %s",
        right ? "right" : "wrong");
    return (observed ? "the hardware log's entry is " : "the model log's entry is ")
        + (right ? "right: " : "wrong in exactly the listed ways: ")
        + result;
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
