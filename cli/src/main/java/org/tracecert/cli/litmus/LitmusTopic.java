package org.tracecert.cli.litmus;

import java.util.List;
import java.util.Map;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.litmus.AuditFindings;
import org.tracecert.questions.litmus.ExplainedOutcome;

/** Litmus tests, and audits of their logs. */
public final class LitmusTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("litmus", LitmusCommand.class), Map.entry("audit", AuditCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(
        new LitmusView<>(
            RelationalCertificate.class,
            litmus -> TestResult.of(litmus.problem(), litmus.verdict()),
            (litmus, outcome) -> ExplainedOutcome.of(litmus, outcome, null)),
        new AuditView<>(
            LogAuditCertificate.class,
            AuditFindings::of,
            (audit, outcome) ->
                ExplainedOutcome.of(audit.litmus(), outcome, AuditFindings.of(audit))),
        new LitmusView<>(
            LitmusCertificate.class,
            litmus -> TestResult.of(litmus.problem(), litmus.verdict()),
            (litmus, outcome) -> ExplainedOutcome.of(litmus, outcome, null)),
        new AuditView<>(
            AuditCertificate.class,
            AuditFindings::of,
            (audit, outcome) ->
                ExplainedOutcome.of(audit.litmus(), outcome, AuditFindings.of(audit))));
  }
}
