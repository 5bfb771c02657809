package org.tracecert.cli.schedules;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.schedules.SchedulesClaim;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.schedules.SchedulesScript;

/** How a certificate of schedules is shown, read again and handed to the other judges. */
final class SchedulesSupport implements KindSupport<SchedulesCertificate> {
  @Override
  public Class<SchedulesCertificate> type() {
    return SchedulesCertificate.class;
  }

  @Override
  public List<Input> ownFiles(SchedulesCertificate certificate, List<Input> files) {
    return ownProgram(certificate, files);
  }

  @Override
  public Object reread(SchedulesCertificate certificate, List<Input> files) {
    Input file = KindSupport.onlyFile(files, "the PV program");
    return PvReader.read(file, certificate.problem().unroll(), certificate.problem().deadlocks());
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--threads");
  }

  @Override
  public void describe(SchedulesCertificate certificate, ShowOptions options, PrintWriter out) {
    SchedulesReport report = new SchedulesReport(certificate, options.all);
    report.summary(out);
    report.list(out);
    report.deadlocks(out);
  }

  @Override
  public Picture picture(SchedulesCertificate certificate, ShowOptions options) {
    return certificate.witness().runs() instanceof Runs.Classes
        ? new Picture.Svg(SquarePicture.draw(certificate, options.threads))
        : new Picture.Dot(
            AutomatonGraph.draw(certificate, AutomatonGraph.Form.SHADOW, options.all));
  }

  @Override
  public String trusted() {
    return "The count rests on Propositions 1 and 2 of Fajstrup, Goubault, Haucourt, Mimram and Raussen (2012), for the holes of mutexes, and on lemmas that are tested but not mechanised: an earlier V or a later P changes no class, stages without a common contended resource multiply, and classes are glued along free squares. That a shadow automaton describes the schedules is their Theorem 1; the checker verifies only that it is the automaton of their Definition 6. The list of deadlocks rests on a lock order or on persistent sets.";
  }

  @Override
  public Script smt(SchedulesCertificate certificate) {
    return SchedulesScript.of(certificate);
  }

  @Override
  public AgdaClaim agda(SchedulesCertificate certificate) {
    return SchedulesClaim.of(certificate);
  }
}
