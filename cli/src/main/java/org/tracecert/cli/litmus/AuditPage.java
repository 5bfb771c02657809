package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.cli.Exit;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.litmus.AuditReport.Line;
import org.tracecert.cli.report.Page;
import org.tracecert.formats.Input;

/** An audit as one page: refuted entries first, then those without a verdict, then the rest. */
final class AuditPage {

  /** How many refuted entries get their picture and explanation. */
  static final int MOST_EXPLAINED = 30;

  private AuditPage() {}

  static String html(Input log, List<Line> lines, String summary) {
    Page page = new Page("Audit of " + log.name());
    page.finding(AuditReport.count(lines, Exit.FIRST) == lines.size(), summary);
    List<Line> refuted = lines.stream().filter(line -> line.exit() == Exit.SECOND).toList();
    if (refuted.size() > MOST_EXPLAINED) {
      page.paragraph(
          "The first "
              + MOST_EXPLAINED
              + " refuted entries are explained. For another, use --cert and tracecert show.");
    }
    refuted.forEach(line -> explain(page, line));
    List<List<String>> open =
        lines.stream()
            .filter(line -> line.exit() != Exit.FIRST && line.exit() != Exit.SECOND)
            .map(line -> List.of(line.name(), line.details().get(0)))
            .toList();
    if (!open.isEmpty()) {
      page.heading("Without a verdict").table(List.of("Test", "Reason"), open);
    }
    List<String> confirmed =
        lines.stream().filter(line -> line.exit() == Exit.FIRST).map(Line::name).toList();
    return page.heading("Confirmed")
        .paragraph(confirmed.isEmpty() ? "None." : String.join(", ", confirmed))
        .heading("The log")
        .sources(log.source().stream().toList())
        .heading("What must be trusted")
        .paragraph(LitmusSupport.TRUSTED)
        .html();
  }

  private static void explain(Page page, Line line) {
    page.heading("Refuted: " + line.name());
    AuditCertificate certificate = line.certificate();
    if (certificate == null) {
      page.listing(String.join("\n", line.details()));
      return;
    }
    AuditSupport support = new AuditSupport();
    StringWriter words = new StringWriter();
    support.describe(certificate, new ShowOptions(), new PrintWriter(words));
    page.listing(words.toString()).picture(support.picture(certificate, new ShowOptions()));
  }
}
