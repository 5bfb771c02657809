package org.tracecert.cli.schedules;

import java.io.PrintWriter;
import java.util.Set;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.schedules.ScheduleListing;

/** Shows certificates about schedules. */
final class SchedulesView implements CertificateView<SchedulesCertificate> {
  @Override
  public Class<SchedulesCertificate> type() {
    return SchedulesCertificate.class;
  }

  @Override
  public Headline headline(SchedulesCertificate certificate) {
    int[][] deadlocks = certificate.verdict().deadlocks();
    return deadlocks == null
        ? Headline.plain("The schedules")
        : Headline.either(deadlocks.length == 0, "No deadlock", "A deadlock is reachable");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--threads");
  }

  @Override
  public void describe(
      Checked<SchedulesCertificate> checked, ShowOptions options, PrintWriter out) {
    SchedulesReport report = new SchedulesReport(checked.certificate(), options.all);
    report.summary(out);
    report.list(out);
    report.deadlocks(out);
  }

  @Override
  public Picture picture(Checked<SchedulesCertificate> checked, ShowOptions options) {
    SchedulesCertificate certificate = checked.certificate();
    return new ScheduleListing(certificate).hasAxes()
        ? new Picture.Svg(SquarePicture.draw(certificate, options.threads))
        : new Picture.Dot(
            AutomatonGraph.draw(certificate, AutomatonGraph.Form.SHADOW, options.all));
  }
}
