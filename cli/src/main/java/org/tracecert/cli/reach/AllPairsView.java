package org.tracecert.cli.reach;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.reach.TwoThreadStory;

/** Shows a list of all pairs. */
final class AllPairsView implements CertificateView<AllPairsCertificate> {
  @Override
  public Class<AllPairsCertificate> type() {
    return AllPairsCertificate.class;
  }

  @Override
  public Headline headline(AllPairsCertificate certificate) {
    return Headline.plain("The reachable pairs");
  }

  @Override
  public void describe(Checked<AllPairsCertificate> checked, ShowOptions options, PrintWriter out) {
    AllPairsCertificate certificate = checked.certificate();
    List<LabelPair> pairs = certificate.verdict().pairs();
    int shown = options.all ? pairs.size() : Math.min(pairs.size(), TwoThreadStory.SHORT);
    if (shown > 0) {
      out.println("Two threads can be at once at these labels, each written as THREAD:LABEL:");
    }
    print(pairs.subList(0, shown), out);
    if (shown < pairs.size()) {
      out.println("and " + (pairs.size() - shown) + " more, which --all shows");
    }
  }

  @Override
  public Picture picture(Checked<AllPairsCertificate> checked, ShowOptions options) {
    AllPairsCertificate certificate = checked.certificate();
    return ReachPictures.pairs(certificate.verdict().pairs(), options.all);
  }

  static void print(List<LabelPair> pairs, PrintWriter out) {
    pairs.forEach(pair -> out.println(Printable.line(pair.first() + " " + pair.second())));
  }
}
