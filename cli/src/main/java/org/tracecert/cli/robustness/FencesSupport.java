package org.tracecert.cli.robustness;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.robustness.RobustnessClaims;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.FencesCertificate.Bound;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.smt.Script;
import org.tracecert.smt.robustness.RobustnessScripts;

/** Shows certificates of kind {@code fences}, and hands them to the other judges. */
final class FencesSupport implements KindSupport<FencesCertificate> {
  @Override
  public Class<FencesCertificate> type() {
    return FencesCertificate.class;
  }

  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(FencesCertificate certificate, List<Input> files) {
    return ownProgram(certificate, files);
  }

  @Override
  public Object reread(FencesCertificate certificate, List<Input> files) {
    return RobustnessSupport.reread(certificate.problem(), files);
  }

  static void printVerdict(FencesCertificate certificate, PrintWriter out) {
    out.println(certificate.verdict().fences().isEmpty() ? "robust" : "not-robust");
    printFences(certificate, out);
    ClosedSetText.printCaveat(certificate.witness().set(), out);
  }

  @Override
  public void describe(FencesCertificate certificate, ShowOptions options, PrintWriter out) {
    Program program = certificate.problem().program();
    printFences(certificate, out);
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
  public Script smt(FencesCertificate certificate) {
    return RobustnessScripts.of(certificate);
  }

  @Override
  public AgdaClaim agda(FencesCertificate certificate) {
    return RobustnessClaims.of(certificate);
  }

  @Override
  public String trusted() {
    return RobustnessSupport.TRUSTED;
  }

  @Override
  public Picture picture(FencesCertificate certificate, ShowOptions options) {
    return RobustnessPictures.control(
        certificate.problem().program(), certificate.verdict().fences());
  }

  private static void printFences(FencesCertificate certificate, PrintWriter out) {
    List<Place> fences = certificate.verdict().fences();
    out.println("fences: " + fences.size());
    fences.forEach(
        place -> out.println("  " + NamedPlace.of(certificate.problem().program(), place).words()));
  }
}
