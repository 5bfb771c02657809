package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Failure;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Outcome;
import org.tracecert.cli.answer.Printer;

/** Prints an audit entry by entry, and keeps what its summary and reports need. */
final class AuditReport {

  /**
   * How one entry fared.
   *
   * @param name its test's name
   * @param model the model that it was judged by, or empty if there is no verdict
   * @param sources the log and the test's file
   * @param exit confirmed, refuted, or why neither
   * @param details what is wrong with it, or why there is no verdict
   * @param certificate its certificate, kept only if a page is to explain it
   */
  record Line(
      String name,
      String model,
      List<Source> sources,
      Exit exit,
      List<String> details,
      @Nullable AuditCertificate certificate) {}

  private final AnswerOptions options;
  private final String log;
  private final List<Line> lines = new ArrayList<>();
  private int keep;

  /** Keeps the certificates of the first {@code keep} refuted entries. */
  AuditReport(AnswerOptions options, String log, int keep) {
    this.keep = keep;
    this.options = options;
    this.log = log;
  }

  List<Line> lines() {
    return lines;
  }

  void add(Outcome outcome) {
    String name = outcome.job().name();
    if (outcome instanceof Outcome.Answered answered) {
      AuditCertificate certificate = (AuditCertificate) answered.answer().certificate();
      List<String> faults = AuditSupport.faults(certificate);
      boolean kept = !faults.isEmpty() && options.checking() && keep-- > 0;
      String model = certificate.problem().test().model().name().toLowerCase(Locale.ROOT);
      lines.add(
          new Line(
              name,
              model,
              outcome.job().sources(),
              outcome.exit(),
              faults,
              kept ? certificate : null));
      if (options.json()) {
        new Printer(options, true).print(outcome);
      } else {
        options.out().println(answered.answer().verdict() + " " + Printable.line(name));
        faults.forEach(fault -> options.out().println("  " + fault));
      }
    } else if (outcome instanceof Outcome.Failed failed) {
      lines.add(
          new Line(
              name,
              "",
              outcome.job().sources(),
              outcome.exit(),
              List.of(failed.failure().reason()),
              null));
      printFailure(name, failed.failure());
    }
  }

  private void printFailure(String name, Failure failure) {
    if (options.json()) {
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      json.put("verdict", failure.verdict());
      json.put("checked", false);
      json.put("name", name);
      json.put("reason", failure.reason());
      json.put("input", log);
      options.out().println(CertificateJson.toLine(json));
    } else {
      String reason = failure.exit() == Exit.UNKNOWN ? ": " + failure.reason() : "";
      options.out().println(failure.verdict() + " " + Printable.line(name) + reason);
    }
    if (failure.exit() != Exit.UNKNOWN) {
      options.out().flush();
      options.err().println(failure.reason());
    }
  }

  String summary(int unloggedTests) {
    return String.format(
        Locale.ROOT,
        "%s: %d confirmed, %d refuted%s%s%s; %s",
        Printable.line(log),
        count(lines, Exit.FIRST),
        count(lines, Exit.SECOND),
        ifAny(count(lines, Exit.UNKNOWN), "unknown"),
        ifAny(count(lines, Exit.BAD_INPUT) + count(lines, Exit.FAULT), "in error"),
        ifAny(unloggedTests, "of the tests not in the log"),
        options.checking() ? "each verdict checked" : "not checked (--no-check)");
  }

  static long count(List<Line> lines, Exit exit) {
    return lines.stream().filter(line -> line.exit() == exit).count();
  }

  private static String ifAny(long count, String what) {
    return count == 0 ? "" : ", " + count + " " + what;
  }
}
