package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.engines.relational.LogComparison;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.relational.RelationalEncoding;

/** How certificates about litmus tests go back to their files, and on to the judges. */
public final class LitmusQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              RelationalCertificate.class,
              new LitmusRereader<>(false, litmus -> StatedOptions.of(litmus.problem())),
              RelationalEncoding::of,
              LitmusAgdaClaims::of),
          new QuestionKind<>(
              LogAuditCertificate.class,
              new LitmusRereader<>(true, audit -> StatedOptions.of(audit.problem().test())),
              RelationalEncoding::of,
              LitmusAgdaClaims::of),
          new QuestionKind<>(
              LitmusCertificate.class,
              new LitmusRereader<>(false, litmus -> StatedOptions.of(litmus.problem())),
              litmus -> RelationalEncoding.of(FormatOneTranslation.of(litmus)),
              litmus -> LitmusAgdaClaims.of(FormatOneTranslation.of(litmus))),
          new QuestionKind<>(
              AuditCertificate.class,
              new LitmusRereader<>(true, audit -> StatedOptions.of(audit.problem().test())),
              audit -> RelationalEncoding.of(consistent(FormatOneTranslation.of(audit))),
              audit -> LitmusAgdaClaims.of(FormatOneTranslation.of(audit))));

  private LitmusQuestions() {}

  /** Z3 speaks of states. A verdict that misreports the log itself is no claim for it. */
  private static LogAuditCertificate consistent(LogAuditCertificate certificate) {
    LogAuditCertificate.Verdict derived =
        LogComparison.compare(certificate.problem(), certificate.witness().result());
    Unstatable.unless(
        JsonOutput.same(certificate.verdict(), derived),
        "the verdict is not the difference between the log and the stated result");
    return certificate;
  }
}
