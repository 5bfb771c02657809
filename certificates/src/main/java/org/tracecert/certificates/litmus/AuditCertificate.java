package org.tracecert.certificates.litmus;

import java.util.List;
import org.tracecert.certificates.Certificate;

/** A log entry confirmed or refuted by the proved result of its test. */
public record AuditCertificate(
    AuditProblem problem, AuditCertificate.Verdict verdict, AuditCertificate.Witness witness)
    implements Certificate {

  /** Whether the entry is right. */
  public enum Finding {
    CONFIRMED,
    REFUTED
  }

  /**
   * All that is wrong with the entry.
   *
   * @param finding confirmed exactly when nothing is
   * @param forbidden the log's states that the model forbids, in the log's order
   * @param missing the allowed states that a model's log lacks, in the result's order
   * @param wrongOk whether a model's log has Ok for No, or No for Ok
   */
  public record Verdict(
      Finding finding, List<long[]> forbidden, List<long[]> missing, boolean wrongOk) {}

  /** The verdict and the witness of the test's own certificate. */
  public record Witness(LitmusVerdict result, LitmusWitness proof) {}

  /** The test's own certificate. */
  public LitmusCertificate litmus() {
    return new LitmusCertificate(problem.test(), witness.result(), witness.proof());
  }
}
