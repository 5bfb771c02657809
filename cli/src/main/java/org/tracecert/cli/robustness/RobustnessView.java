package org.tracecert.cli.robustness;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.robustness.ViolationText;

/** Shows certificates of kind {@code robustness}. */
final class RobustnessView implements CertificateView<RobustnessCertificate> {
  @Override
  public Class<RobustnessCertificate> type() {
    return RobustnessCertificate.class;
  }

  @Override
  public Headline headline(RobustnessCertificate certificate) {
    return Headline.either(
        certificate.verdict() == RobustnessCertificate.Verdict.ROBUST, "Robust", "Not robust");
  }

  @Override
  public void describe(
      Checked<RobustnessCertificate> checked, ShowOptions options, PrintWriter out) {
    RobustnessCertificate certificate = checked.certificate();
    if (certificate.witness() instanceof Violation violation) {
      new ViolationText(certificate.problem(), violation).print(options.all, out);
    } else {
      ClosedSetText.describe(certificate.problem().program(), certificate.witness(), out);
    }
  }

  @Override
  public Picture picture(Checked<RobustnessCertificate> checked, ShowOptions options) {
    RobustnessCertificate certificate = checked.certificate();
    return certificate.witness() instanceof Violation violation
        ? RobustnessPictures.execution(new ViolationText(certificate.problem(), violation))
        : RobustnessPictures.control(certificate.problem().program(), List.of());
  }
}
