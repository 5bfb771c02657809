package org.tracecert.cli.litmus;

import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.Topics;
import org.tracecert.cli.litmus.AuditReport.Line;
import org.tracecert.cli.report.CertificatePage;
import org.tracecert.cli.report.Page;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Status;

/** An audit as one page: refuted entries first, then those without a verdict, then the rest. */
final class AuditPage {

  /** How many refuted entries get their picture and explanation. */
  static final int MOST_EXPLAINED = 30;

  private AuditPage() {}

  static String html(Input log, List<Line> lines, String summary, boolean checked) {
    Page page = new Page("Audit of " + log.name());
    page.finding(AuditReport.count(lines, Status.SUCCESS) == lines.size(), summary);
    page.paragraph(
        "Each verdict holds under the model named with it, and within the bound on loops. A model's entry is audited for its states, its Ok or No and its Observation, and one from hardware for its states. Counts and flags are not audited.");
    page.warnings(
        Warning.grouped(lines.stream().flatMap(line -> line.warnings().stream()).toList()));
    List<Line> refuted = lines.stream().filter(line -> line.status() == Status.FINDING).toList();
    if (refuted.size() > MOST_EXPLAINED) {
      page.paragraph(
          "The first "
              + MOST_EXPLAINED
              + " refuted entries are explained. For another, use --cert and tracecert show.");
    }
    refuted.forEach(line -> explain(page, line));
    List<List<String>> open =
        lines.stream()
            .filter(line -> line.status() != Status.SUCCESS && line.status() != Status.FINDING)
            .map(line -> List.of(line.name(), line.details().get(0)))
            .toList();
    if (!open.isEmpty()) {
      page.heading("Without a verdict").table(List.of("Test", "Reason"), open);
    }
    List<List<String>> confirmed =
        lines.stream()
            .filter(line -> line.status() == Status.SUCCESS)
            .map(line -> List.of(line.name(), line.model()))
            .toList();
    if (!confirmed.isEmpty()) {
      page.heading("Confirmed").table(List.of("Test", "Model"), confirmed);
    }
    return page.heading("Input files")
        .sources(
            Stream.concat(
                    log.source().stream(), lines.stream().flatMap(line -> line.sources().stream()))
                .distinct()
                .toList())
        .checkedBy(checked)
        .trusting("audit")
        .html();
  }

  private static void explain(Page page, Line line) {
    page.heading("Refuted: " + line.name() + ", under " + line.model());
    Checked<?> certificate = line.certificate();
    if (certificate == null) {
      page.listing(String.join("\n", line.details()));
    } else {
      show(page, certificate);
    }
  }

  private static <C extends Certificate> void show(Page page, Checked<C> checked) {
    ShowOptions options = new ShowOptions();
    CertificateView<C> view = Topics.viewOf(checked);
    CertificatePage.witness(
        page, view.picture(checked, options), out -> view.describe(checked, options, out), options);
  }
}
