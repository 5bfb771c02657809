package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.Set;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.equivalence.EventListing;
import org.tracecert.questions.equivalence.NormalizeAnswer;

/** Shows certificates of normal forms. */
final class NormalFormView implements CertificateView<NormalFormCertificate> {
  @Override
  public Class<NormalFormCertificate> type() {
    return NormalFormCertificate.class;
  }

  @Override
  public Headline headline(NormalFormCertificate certificate) {
    return Headline.plain("A normal form");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--swaps");
  }

  @Override
  public void describe(
      Checked<NormalFormCertificate> checked, ShowOptions options, PrintWriter out) {
    NormalFormCertificate certificate = checked.certificate();
    EventListing events = EventListing.of(certificate.problem());
    out.println("normalized:");
    new FormText(new NormalizeAnswer(certificate, events))
        .print(options.all ? Integer.MAX_VALUE : MovesText.SHORT, out);
    MovesText.print(certificate.witness().moves(), events, options, out);
  }

  @Override
  public Picture picture(Checked<NormalFormCertificate> checked, ShowOptions options) {
    NormalFormCertificate certificate = checked.certificate();
    return LanePicture.ofMoves(
        "input",
        "normal form",
        EventListing.of(certificate.problem()),
        certificate.witness().moves());
  }
}
