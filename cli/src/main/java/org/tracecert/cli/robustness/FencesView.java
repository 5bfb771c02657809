package org.tracecert.cli.robustness;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.FencesCertificate.Bound;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.robustness.NamedPlace;
import org.tracecert.questions.robustness.RobustAnswer;
import org.tracecert.questions.robustness.ViolationText;

/** Shows certificates of kind {@code fences}. */
final class FencesView implements CertificateView<FencesCertificate> {
  @Override
  public Class<FencesCertificate> type() {
    return FencesCertificate.class;
  }

  @Override
  public Headline headline(FencesCertificate certificate) {
    return Headline.either(
        certificate.verdict().fences().isEmpty(), "Robust", "Not robust without more fences");
  }

  @Override
  public void describe(Checked<FencesCertificate> checked, ShowOptions options, PrintWriter out) {
    FencesCertificate certificate = checked.certificate();
    TransitionProgram program = certificate.problem().program();
    RobustAnswer.Repaired.printFences(certificate, out);
    for (Bound bound : certificate.witness().bounds()) {
      out.printf("%nfences that the following take to stop: %s%n", bound.fences());
      for (Violation violation : bound.violations()) {
        ViolationText text = new ViolationText(certificate.problem(), violation);
        out.println(
            text.stoppers().stream()
                .map(place -> NamedPlace.of(program, place).words())
                .collect(
                    Collectors.joining(", or ", "a violation that only a fence in ", " stops")));
        text.print(options.all, out);
      }
    }
    out.println();
    ClosedSetText.describe(program, certificate.witness().set(), out);
  }

  @Override
  public Picture picture(Checked<FencesCertificate> checked, ShowOptions options) {
    FencesCertificate certificate = checked.certificate();
    return RobustnessPictures.control(
        certificate.problem().program(), certificate.verdict().fences());
  }
}
