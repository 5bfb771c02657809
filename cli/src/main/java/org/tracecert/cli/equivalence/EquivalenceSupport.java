package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.equivalence.EquivalenceExport;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.equivalence.LanePicture.Link;
import org.tracecert.cli.equivalence.LanePicture.Row;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.equivalence.EquivalenceEncoding;

/** Shows and rereads certificates of equivalence. */
final class EquivalenceSupport implements KindSupport<EquivalenceCertificate> {
  private static final String RED = "#cf222e";
  private static final String AMBER = "#9a6700";

  @Override
  public Class<EquivalenceCertificate> type() {
    return EquivalenceCertificate.class;
  }

  @Override
  public Optional<String> notReread(EquivalenceCertificate certificate, List<Input> files) {
    return Against.notReread(files, 2, TraceReader.of(certificate.problem()));
  }

  @Override
  public String trusted() {
    return "Equivalence is that of Definitions 4.1 and 4.2 of Maarand's thesis. A difference of normal"
        + " forms relies on their uniqueness (Proposition 4.38). With check --agda only the"
        + " definitions remain to be believed.";
  }

  @Override
  public Script smt(EquivalenceCertificate certificate) {
    return EquivalenceEncoding.of(certificate);
  }

  @Override
  public AgdaClaim agda(EquivalenceCertificate certificate) {
    return EquivalenceExport.of(certificate);
  }

  @Override
  public Object reread(EquivalenceCertificate certificate, List<Input> files) {
    Against against = Against.of(files, 2, TraceReader.of(certificate.problem()));
    return against.reader().equivalence(against.traces().get(0), against.traces().get(1)).problem();
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--swaps");
  }

  @Override
  public void describe(EquivalenceCertificate certificate, ShowOptions options, PrintWriter out) {
    Difference difference = difference(certificate);
    if (certificate.witness() instanceof Rewrite rewrite) {
      out.println("equivalent: from the left to the right");
      MovesText.print(rewrite.moves(), difference.left(), options, out);
      return;
    }
    difference.print(out);
    if (certificate.witness() instanceof NormalForms forms) {
      out.println("From the left to its normal form:");
      MovesText.print(forms.left(), difference.left(), options, out);
      out.println("From the right to its normal form:");
      MovesText.print(forms.right(), difference.right(), options, out);
    }
  }

  @Override
  public Picture picture(EquivalenceCertificate certificate, ShowOptions options) {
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
        certificate, Events.left(certificate.problem()), Events.right(certificate.problem()));
  }
}
