package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.Set;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.litmus.AuditAnswer;
import org.tracecert.questions.litmus.ExplainedOutcome;

/** Shows what is wrong with an audited log entry, and why. */
final class AuditView implements CertificateView<AuditCertificate> {
  @Override
  public Class<AuditCertificate> type() {
    return AuditCertificate.class;
  }

  @Override
  public Headline headline(AuditCertificate certificate) {
    return Headline.either(
        certificate.verdict().finding() == AuditCertificate.Finding.CONFIRMED,
        "Confirmed",
        "Refuted");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(Checked<AuditCertificate> checked, ShowOptions options, PrintWriter out) {
    AuditAnswer.lines(checked.certificate()).forEach(out::println);
    explain(checked, options).lines(options.all).forEach(out::println);
  }

  @Override
  public Picture picture(Checked<AuditCertificate> checked, ShowOptions options) {
    return ExecutionGraph.of(explain(checked, options));
  }

  private static ExplainedOutcome explain(Checked<AuditCertificate> checked, ShowOptions options) {
    return ExplainedOutcome.of(checked.certificate(), LitmusView.outcome(options));
  }
}
