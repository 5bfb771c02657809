package org.tracecert.cli.litmus;

import java.util.List;
import org.tracecert.cli.Markup;
import org.tracecert.cli.litmus.AuditReport.Line;
import org.tracecert.questions.Status;

/** An audit as JUnit XML: a refuted entry is a failure, and one without a verdict an error. */
final class JunitReport {

  private JunitReport() {}

  static String xml(String log, List<Line> lines) {
    long failures = AuditReport.count(lines, Status.FINDING);
    long errors = lines.size() - failures - AuditReport.count(lines, Status.SUCCESS);
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuite name=\"" + Markup.xml(log) + "\" tests=\"" + lines.size() + "\"");
    xml.append(" failures=\"" + failures + "\" errors=\"" + errors + "\" skipped=\"0\">\n");
    for (Line line : lines) {
      xml.append("  <testcase classname=\"audit\" name=\"" + Markup.xml(line.name()) + "\"");
      if (line.status() == Status.SUCCESS) {
        xml.append("/>\n");
      } else {
        String element = line.status() == Status.FINDING ? "failure" : "error";
        xml.append(
            ">\n    <%s message=\"%s\">%s</%s>\n  </testcase>\n"
                .formatted(
                    element,
                    Markup.xml(line.details().get(0)),
                    Markup.xml(String.join("\n", line.details())),
                    element));
      }
    }
    return xml.append("</testsuite>\n").toString();
  }
}
