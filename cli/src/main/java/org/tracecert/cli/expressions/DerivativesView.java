package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.expressions.WordText;

/** Shows certificates of derivatives. */
final class DerivativesView implements CertificateView<DerivativesCertificate> {
  @Override
  public Class<DerivativesCertificate> type() {
    return DerivativesCertificate.class;
  }

  @Override
  public Headline headline(DerivativesCertificate certificate) {
    return Headline.plain("The derivatives");
  }

  @Override
  public void describe(
      Checked<DerivativesCertificate> checked, ShowOptions options, PrintWriter out) {
    DerivativesCertificate certificate = checked.certificate();
    Problem problem = certificate.problem();
    TermListing.problem(problem.alphabet(), problem.expression(), options, out);
    out.println("Along " + WordText.of(problem.alphabet(), problem.word()) + ":");
    int[][] lists = certificate.verdict().lists();
    ExpressionWriter writer =
        new ExpressionWriter(problem.alphabet(), certificate.verdict().terms());
    String plus = problem.style() == Style.BRZOZOWSKI ? "+ " : "";
    TermListing.rows(
        Math.max(1, lists.length),
        i ->
            lists.length == 0
                ? "no derivative"
                : (i == 0 ? "" : plus)
                    + TermListing.row(writer, lists[i], TermListing.width(options)),
        options,
        out);
  }

  @Override
  public Picture picture(Checked<DerivativesCertificate> checked, ShowOptions options) {
    DerivativesCertificate certificate = checked.certificate();
    Alphabet alphabet = certificate.problem().alphabet();
    int[] word = certificate.problem().word();
    ExpressionWriter earlier = new ExpressionWriter(alphabet, certificate.witness().terms());
    ExpressionWriter last = new ExpressionWriter(alphabet, certificate.verdict().terms());
    return TermListing.path(
        alphabet,
        word,
        word.length,
        i ->
            i < word.length
                ? TermListing.box(
                    TermListing.after(i), earlier, certificate.witness().prefixes().get(i))
                : TermListing.box(TermListing.after(i), last, certificate.verdict().lists()));
  }
}
