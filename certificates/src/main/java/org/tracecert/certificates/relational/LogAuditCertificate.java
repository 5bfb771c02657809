package org.tracecert.certificates.relational;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.litmus.AuditCertificate;

/** An entry of a log, confirmed or refuted by the proved result of its test. */
public record LogAuditCertificate(
    LogAuditCertificate.Problem problem,
    LogAuditCertificate.Verdict verdict,
    LogAuditCertificate.Witness witness)
    implements Certificate {
  /** How many allowed executions satisfy the proposition: none, some but not all, or all. */
  public enum Observation {
    NEVER,
    SOMETIMES,
    ALWAYS
  }

  /**
   * Is what a log says about a test right? What is absent is not claimed.
   *
   * @param test the test, with the model that the log is held against
   * @param states states that the log calls allowed, each a value per observed place
   * @param exact whether the log says that no other state is allowed, as a model's log does
   * @param ok whether the log says that the quantified proposition holds
   * @param observations the log says that the observation is one of these
   */
  public record Problem(
      RelationalProblem test,
      List<long[]> states,
      boolean exact,
      @Nullable Boolean ok,
      @Nullable List<Observation> observations) {}

  /**
   * All that is wrong with the entry.
   *
   * @param finding confirmed exactly when nothing is
   * @param forbidden the log's states that the model forbids, in the log's order
   * @param missing the allowed states that an exact log lacks, in the result's order
   * @param wrongOk whether the log has Ok for No, or No for Ok
   * @param wrongObservation whether the observation is none of those claimed
   */
  public record Verdict(
      AuditCertificate.Finding finding,
      List<long[]> forbidden,
      List<long[]> missing,
      boolean wrongOk,
      boolean wrongObservation) {}

  /** The verdict and the witness of the test's own certificate. */
  public record Witness(RelationalVerdict result, RelationalWitness proof) {}

  /** The test's own certificate. */
  public RelationalCertificate litmus() {
    return new RelationalCertificate(problem.test(), witness.result(), witness.proof());
  }
}
