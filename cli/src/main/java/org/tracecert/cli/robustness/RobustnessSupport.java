package org.tracecert.cli.robustness;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.robustness.RobustnessClaims;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.smt.Script;
import org.tracecert.smt.robustness.RobustnessScripts;

/** Shows certificates of kind {@code robustness}, and hands them to the other judges. */
final class RobustnessSupport implements KindSupport<RobustnessCertificate> {
  static final String TRUSTED =
      "A violation rests on the checker's store-buffer machine and its definition of happens-before."
          + " A closed set rests also on the normal-form theorem, by which a shortest violation makes"
          + " each store at once or delays it to the end, and, where it lets only one thread delay"
          + " stores, on the locality theorem of Bouajjani, Derevenetc and Meyer."
          + " The two-part normal form, locality under PSO and the treatment of locked sections are"
          + " this project's own arguments, given in docs/trust.md; no judge proves them."
          + " A set of machine states needs neither theorem, only the checker's machine and its summary of happens-before.";

  @Override
  public Class<RobustnessCertificate> type() {
    return RobustnessCertificate.class;
  }

  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(RobustnessCertificate certificate, List<Input> files) {
    return ownProgram(certificate, files);
  }

  @Override
  public Object reread(RobustnessCertificate certificate, List<Input> files) {
    return reread(certificate.problem(), files);
  }

  static RobustnessProblem reread(RobustnessProblem problem, List<Input> files) {
    return new RobustnessProblem(problem.model(), ProgramFile.read(files.get(0)).program());
  }

  @Override
  public void describe(RobustnessCertificate certificate, ShowOptions options, PrintWriter out) {
    if (certificate.witness() instanceof Violation violation) {
      new ViolationText(certificate.problem(), violation).print(options.all, out);
    } else {
      ClosedSetText.describe(certificate.problem().program(), certificate.witness(), out);
    }
  }

  @Override
  public Script smt(RobustnessCertificate certificate) {
    return RobustnessScripts.of(certificate);
  }

  @Override
  public AgdaClaim agda(RobustnessCertificate certificate) {
    return RobustnessClaims.of(certificate);
  }

  @Override
  public String trusted() {
    return TRUSTED;
  }

  @Override
  public Picture picture(RobustnessCertificate certificate, ShowOptions options) {
    return certificate.witness() instanceof Violation violation
        ? RobustnessPictures.execution(new ViolationText(certificate.problem(), violation))
        : RobustnessPictures.control(certificate.problem().program(), List.of());
  }
}
