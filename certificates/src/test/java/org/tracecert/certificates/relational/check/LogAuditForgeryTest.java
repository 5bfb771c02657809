package org.tracecert.certificates.relational.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.certificates.relational.LogAuditCertificate.Problem;
import org.tracecert.certificates.relational.LogAuditCertificate.Verdict;
import org.tracecert.certificates.relational.LogAuditCertificate.Witness;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.SpooledNumbers;
import org.tracecert.certificates.relational.ValueTerm;

/** Audits of a test whose one execution ends in the state 1. */
class LogAuditForgeryTest {
  private static final List<long[]> NONE = List.of();
  private static final List<long[]> ONE = List.of(new long[] {1});
  private static final List<long[]> TWO = List.of(new long[] {2});
  private static final Verdict CONFIRMED = new Verdict(Finding.CONFIRMED, NONE, NONE, false, false);

  private final ProblemSketch sketch = new ProblemSketch();
  private List<CaseNode> tree = List.of(new CaseNode.Allowed());
  private List<Integer> leftOut = List.of();

  LogAuditForgeryTest() {
    sketch.observe(sketch.constant(1));
  }

  private LogAuditCertificate audit(
      List<long[]> states,
      boolean exact,
      @Nullable Boolean ok,
      @Nullable Observation observation,
      Verdict verdict) {
    List<Observation> observations = observation == null ? null : List.of(observation);
    return new LogAuditCertificate(
        new Problem(sketch.problem(), states, exact, ok, observations),
        verdict,
        new Witness(
            new RelationalVerdict(ONE, 1, 0, true, List.of(), leftOut, false),
            new RelationalWitness(
                List.of(), tree, SpooledNumbers.of(IntStream.range(0, tree.size()).toArray()))));
  }

  private static Verdict refuted(
      List<long[]> forbidden, List<long[]> missing, boolean ok, boolean observation) {
    return new Verdict(Finding.REFUTED, forbidden, missing, ok, observation);
  }

  @Test
  void theStatementSaysWhichLinesWereAudited() {
    assertThat(assertValid(audit(ONE, true, true, Observation.ALWAYS, CONFIRMED)))
        .contains(
            "right (audited: its list of states, its Ok or No, its Never, Sometimes or Always)");
    assertThat(assertValid(audit(ONE, false, null, null, CONFIRMED)))
        .contains("right (audited: that its states are allowed)");
  }

  @Test
  void everyDifferenceIsListedAndNoOther() {
    assertValid(audit(TWO, true, false, Observation.NEVER, refuted(TWO, ONE, true, true)));
    assertRejected(
        "forbidden-states", audit(TWO, true, null, null, refuted(NONE, ONE, false, false)));
    assertRejected(
        "missing-states", audit(TWO, false, null, null, refuted(TWO, ONE, false, false)));
    assertRejected("wrong-ok", audit(ONE, true, true, null, refuted(NONE, NONE, true, false)));
    assertRejected("wrong-observation", audit(ONE, true, true, Observation.SOMETIMES, CONFIRMED));
    assertRejected("finding", audit(ONE, true, true, null, refuted(NONE, NONE, false, false)));
    List<long[]> wide = List.of(new long[] {1, 1});
    assertRejected("log-state", audit(wide, false, null, null, refuted(wide, NONE, false, false)));
  }

  @Test
  void hardwareIsNotRefutedWhileExecutionsAreLeftOut() {
    int choice = sketch.value(new ValueTerm.Choice(sketch.constant(1)));
    sketch.exclude(EventProgram.Cause.OPEN, choice);
    tree = List.of(new CaseNode.OnTruth(choice), new CaseNode.Excluded(0), new CaseNode.Allowed());
    leftOut = List.of(0);
    assertValid(audit(ONE, false, null, null, CONFIRMED));
    assertValid(audit(TWO, true, null, null, refuted(TWO, ONE, false, false)));
    assertRejected(
        "observed-left-out", audit(TWO, false, null, null, refuted(TWO, NONE, false, false)));
  }
}
