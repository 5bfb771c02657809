package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.agda.litmus.LitmusExport;
import org.tracecert.agda.relational.RelationalExport;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.litmus.LitmusEncoder;
import org.tracecert.smt.relational.RelationalEncoding;

/** How certificates about litmus tests go back to their files, and on to the judges. */
public final class LitmusQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              RelationalCertificate.class,
              new LitmusRereader<>(false, litmus -> StatedOptions.of(litmus.problem())),
              RelationalEncoding::of,
              RelationalExport::of),
          new QuestionKind<>(
              LogAuditCertificate.class,
              new LitmusRereader<>(true, audit -> StatedOptions.of(audit.problem().test())),
              RelationalEncoding::of,
              RelationalExport::of),
          new QuestionKind<>(
              LitmusCertificate.class,
              new LitmusRereader<>(false, litmus -> StatedOptions.of(litmus.problem())),
              LitmusEncoder::encode,
              certificate -> LitmusExport.claim(certificate, AgdaReplays.of(certificate))),
          new QuestionKind<>(
              AuditCertificate.class,
              new LitmusRereader<>(true, audit -> StatedOptions.of(audit.problem().test())),
              audit -> LitmusEncoder.encode(consistent(audit)),
              audit -> LitmusExport.claim(consistent(audit), AgdaReplays.of(audit.litmus()))));

  private LitmusQuestions() {}

  /** The judges speak of states. A verdict that misreports the log itself is no claim for them. */
  private static AuditCertificate consistent(AuditCertificate certificate) {
    AuditCertificate.Verdict derived =
        AuditEngine.compare(certificate.problem(), certificate.witness().result());
    Unstatable.unless(
        JsonOutput.same(certificate.verdict(), derived),
        "the verdict is not the difference between the log and the stated result");
    return certificate;
  }
}
