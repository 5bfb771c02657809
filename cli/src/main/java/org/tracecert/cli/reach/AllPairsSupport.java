package org.tracecert.cli.reach;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.reach.ReachClaims;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.smt.Script;
import org.tracecert.smt.reach.ReachScripts;

/** Shows a list of all pairs, and hands it to the other judges. */
final class AllPairsSupport implements KindSupport<AllPairsCertificate> {
  @Override
  public Class<AllPairsCertificate> type() {
    return AllPairsCertificate.class;
  }

  @Override
  public String trusted() {
    return ReachSupport.TRUSTED;
  }

  @Override
  public Object reread(AllPairsCertificate certificate, List<Input> files) {
    return new AllPairsCertificate.Problem(ReachSupport.program(files));
  }

  @Override
  public void describe(AllPairsCertificate certificate, ShowOptions options, PrintWriter out) {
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
  public Picture picture(AllPairsCertificate certificate, ShowOptions options) {
    return ReachPictures.pairs(certificate.verdict().pairs(), options.all);
  }

  @Override
  public Script smt(AllPairsCertificate certificate) {
    ReachSupport.requireWellFormed(() -> LockProgramRules.check(certificate.problem().program()));
    return ReachScripts.of(certificate);
  }

  @Override
  public AgdaClaim agda(AllPairsCertificate certificate) {
    ReachSupport.requireWellFormed(() -> LockProgramRules.check(certificate.problem().program()));
    return ReachClaims.of(certificate);
  }

  static void print(List<LabelPair> pairs, PrintWriter out) {
    pairs.forEach(pair -> out.println(Printable.line(pair.first() + " " + pair.second())));
  }
}
