package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.expressions.ExpressionsExport;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.smt.Script;
import org.tracecert.smt.expressions.MembershipEncoding;

/** Membership certificates under {@code check}, {@code show} and {@code export}. */
final class MembershipSupport implements KindSupport<MembershipCertificate> {
  @Override
  public Class<MembershipCertificate> type() {
    return MembershipCertificate.class;
  }

  @Override
  public Object reread(MembershipCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files).read().membership();
  }

  @Override
  public Optional<String> notReread(MembershipCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files).missing(true);
  }

  @Override
  public String trusted() {
    return "The checker rests on the language of an expression as Definition 5.5 of Maarand's thesis gives it. A member is checked by that definition alone. A non-member also rests on the reordering derivative (Proposition 5.33) and on rules of inclusion, both proved in the Agda library.";
  }

  @Override
  public Script smt(MembershipCertificate certificate) {
    return MembershipEncoding.encode(certificate);
  }

  @Override
  public AgdaClaim agda(MembershipCertificate certificate) {
    return ExpressionsExport.export(certificate);
  }

  @Override
  public void describe(MembershipCertificate certificate, ShowOptions options, PrintWriter out) {
    Words.problem(
        certificate.problem().alphabet(), certificate.problem().expression(), options, out);
    new MembershipText(certificate).describe(options, out);
  }

  @Override
  public Picture picture(MembershipCertificate certificate, ShowOptions options) {
    return new MembershipText(certificate).picture();
  }

  private static Against against(MembershipCertificate.Problem problem, List<Input> files) {
    return Against.of(
        new Specification(problem.alphabet(), problem.expression(), problem.word()), true, files);
  }
}
