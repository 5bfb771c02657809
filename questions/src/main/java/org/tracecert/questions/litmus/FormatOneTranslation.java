package org.tracecert.questions.litmus;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.SpooledNumbers;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.engines.relational.FaultyExecution;
import org.tracecert.formats.InputException;
import org.tracecert.formats.lowering.FormatOneLowering;
import org.tracecert.formats.lowering.TestTooLarge;
import org.tracecert.questions.Failure;

/**
 * Restates a certificate of format 1 in today's terms, for the judges. The claim stays that of the
 * old certificate, true or false, and the proof is found anew.
 */
public final class FormatOneTranslation {
  private static final Duration MAX_TIME = Duration.ofMinutes(2);

  private FormatOneTranslation() {}

  /**
   * The old verdict, about the same test as events.
   *
   * @throws Unstatable if the problem is malformed
   * @throws NoOpinion if the test passes a limit
   */
  public static RelationalCertificate of(LitmusCertificate old) {
    RelationalCertificate fresh = solve(old.problem());
    RelationalVerdict verdict = restated(old.verdict(), fresh.verdict().leftOut());
    return new RelationalCertificate(fresh.problem(), verdict, fresh.witness());
  }

  /** The problem and verdict of a checked certificate, for an explanation, which needs no proof. */
  static RelationalCertificate withoutProof(LitmusCertificate old) {
    RelationalProblem problem;
    try {
      problem = FormatOneLowering.of(old.problem());
    } catch (TestTooLarge e) {
      throw Failure.limitReached(e.getMessage());
    }
    List<Exclusion> exclusions = problem.program().exclusions();
    List<Integer> loops =
        IntStream.range(0, exclusions.size())
            .filter(index -> exclusions.get(index).cause() == Cause.LOOP)
            .boxed()
            .toList();
    RelationalWitness none = new RelationalWitness(List.of(), List.of(), SpooledNumbers.of());
    return new RelationalCertificate(problem, restated(old.verdict(), loops), none);
  }

  private static RelationalVerdict restated(LitmusVerdict old, List<Integer> loops) {
    List<Integer> leftOut = old.loop() ? loops : List.of();
    return new RelationalVerdict(
        old.states(), old.positive(), old.negative(), old.ok(), List.of(), leftOut, false);
  }

  /** Likewise for an audit, which in format 1 did not cover the observation. */
  public static LogAuditCertificate of(AuditCertificate old) {
    RelationalCertificate test = of(old.litmus());
    Claim claim = old.problem().claim();
    boolean exact = claim != Claim.OBSERVED;
    Boolean ok = exact ? claim == Claim.EXACT_OK : null;
    AuditCertificate.Verdict found = old.verdict();
    return new LogAuditCertificate(
        new LogAuditCertificate.Problem(test.problem(), old.problem().states(), exact, ok, null),
        new LogAuditCertificate.Verdict(
            found.finding(), found.forbidden(), found.missing(), found.wrongOk(), false),
        new LogAuditCertificate.Witness(test.verdict(), test.witness()));
  }

  private static RelationalCertificate solve(LitmusProblem problem) {
    try {
      return AxiomaticEngine.solve(FormatOneLowering.of(problem), new Budget(MAX_TIME, null));
    } catch (TestTooLarge | LimitReached e) {
      throw new NoOpinion("the test cannot be restated as events: " + e.getMessage());
    } catch (FaultyExecution
        | InputException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new Unstatable("the test cannot be restated as events: " + e.getMessage());
    }
  }
}
