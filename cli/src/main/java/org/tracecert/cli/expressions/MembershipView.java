package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.expressions.MemberAnswer;

/** Shows certificates of membership. */
final class MembershipView implements CertificateView<MembershipCertificate> {
  @Override
  public Class<MembershipCertificate> type() {
    return MembershipCertificate.class;
  }

  @Override
  public Headline headline(MembershipCertificate certificate) {
    return Headline.either(
        certificate.verdict() == MembershipCertificate.Verdict.MEMBER, "A member", "Not a member");
  }

  @Override
  public void describe(
      Checked<MembershipCertificate> checked, ShowOptions options, PrintWriter out) {
    MembershipCertificate certificate = checked.certificate();
    TermListing.problem(
        certificate.problem().alphabet(), certificate.problem().expression(), options, out);
    new MembershipText(certificate).describe(new MemberAnswer(certificate).reason(), options, out);
  }

  @Override
  public Picture picture(Checked<MembershipCertificate> checked, ShowOptions options) {
    MembershipCertificate certificate = checked.certificate();
    return new MembershipText(certificate).picture();
  }
}
