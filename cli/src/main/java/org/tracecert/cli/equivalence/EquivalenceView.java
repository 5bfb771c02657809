package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.equivalence.LanePicture.Link;
import org.tracecert.cli.equivalence.LanePicture.Row;
import org.tracecert.questions.equivalence.Difference;
import org.tracecert.questions.equivalence.EquivAnswer;
import org.tracecert.questions.equivalence.EventListing;

/** Shows certificates of equivalence. */
final class EquivalenceView implements CertificateView<EquivalenceCertificate> {
  static final String RED = "#cf222e";
  private static final String AMBER = "#9a6700";

  @Override
  public Class<EquivalenceCertificate> type() {
    return EquivalenceCertificate.class;
  }

  @Override
  public Headline headline(EquivalenceCertificate certificate) {
    return Headline.either(
        certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT,
        "Equivalent",
        "Different");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--swaps");
  }

  @Override
  public void describe(
      Checked<EquivalenceCertificate> checked, ShowOptions options, PrintWriter out) {
    EquivalenceCertificate certificate = checked.certificate();
    Difference difference = difference(certificate);
    if (certificate.witness() instanceof Rewrite rewrite) {
      out.println("equivalent: from the left to the right");
      MovesText.print(rewrite.moves(), difference.left(), options, out);
      return;
    }
    difference.lines().forEach(out::println);
    EquivAnswer.of(certificate).diagnosis().ifPresent(found -> found.lines().forEach(out::println));
    if (certificate.witness() instanceof NormalForms forms) {
      out.println("From the left to its normal form:");
      MovesText.print(forms.left(), difference.left(), options, out);
      out.println("From the right to its normal form:");
      MovesText.print(forms.right(), difference.right(), options, out);
    }
  }

  @Override
  public Picture picture(Checked<EquivalenceCertificate> checked, ShowOptions options) {
    EquivalenceCertificate certificate = checked.certificate();
    Difference sides = difference(certificate);
    if (certificate.witness() instanceof Rewrite rewrite) {
      return LanePicture.ofMoves("left", "right", sides.left(), rewrite.moves());
    }
    if (certificate.witness() instanceof Surplus surplus) {
      int event = surplus.event();
      return LanePicture.draw(
          Row.around("left", sides.left(), event),
          Row.around("right", sides.right(), event),
          List.of(
              surplus.side() == Side.LEFT ? new Link(event, -1, RED) : new Link(-1, event, RED)),
          "Red: an event without a partner. Its letter occurs more often on this side than on the other.");
    }
    Conflict conflict = sides.conflict().orElseThrow();
    return LanePicture.draw(
        Row.around("left", sides.left(), conflict.first().left(), conflict.second().left()),
        Row.around("right", sides.right(), conflict.first().right(), conflict.second().right()),
        List.of(
            new Link(conflict.first().left(), conflict.first().right(), RED),
            new Link(conflict.second().left(), conflict.second().right(), AMBER)),
        "Red and amber: two dependent events, which come in opposite orders.");
  }

  private static Difference difference(EquivalenceCertificate certificate) {
    return new Difference(
        certificate,
        EventListing.left(certificate.problem()),
        EventListing.right(certificate.problem()));
  }
}
