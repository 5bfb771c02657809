package org.tracecert.cli.report;

import java.util.List;
import org.tracecert.cli.Markup;
import org.tracecert.questions.Status;

/** An audit as JUnit XML: a refuted entry is a failure, and one without a verdict an error. */
public final class JunitXml {
  /**
   * How one entry fared.
   *
   * @param details what is wrong with it, or why there is no verdict; the first line is the message
   */
  public record Case(String name, Status status, List<String> details) {}

  private JunitXml() {}

  public static String of(String suite, List<Case> cases) {
    long failures = cases.stream().filter(entry -> entry.status() == Status.FINDING).count();
    long errors =
        cases.stream().filter(entry -> entry.status() != Status.SUCCESS).count() - failures;
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuite name=\"" + Markup.xml(suite) + "\" tests=\"" + cases.size() + "\"");
    xml.append(" failures=\"" + failures + "\" errors=\"" + errors + "\" skipped=\"0\">\n");
    for (Case entry : cases) {
      xml.append("  <testcase classname=\"audit\" name=\"" + Markup.xml(entry.name()) + "\"");
      if (entry.status() == Status.SUCCESS) {
        xml.append("/>\n");
      } else {
        String element = entry.status() == Status.FINDING ? "failure" : "error";
        xml.append(
            ">\n    <%s message=\"%s\">%s</%s>\n  </testcase>\n"
                .formatted(
                    element,
                    Markup.xml(entry.details().get(0)),
                    Markup.xml(String.join("\n", entry.details())),
                    element));
      }
    }
    return xml.append("</testsuite>\n").toString();
  }
}
