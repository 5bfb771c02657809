package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Outcome;
import org.tracecert.cli.command.Printer;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;
import org.tracecert.questions.litmus.AuditAnswer;

/** Prints an audit entry by entry, and keeps what its summary and reports need. */
final class AuditReport {

  /**
   * How one entry fared.
   *
   * @param name its test's name
   * @param model the model that it was judged by, or empty if there is no verdict
   * @param sources the log and the test's file
   * @param status confirmed, refuted, or why neither
   * @param details what is wrong with it, or why there is no verdict
   * @param warnings likely slips in its test
   * @param certificate its checked certificate, kept only if a page is to explain it
   */
  record Line(
      String name,
      String model,
      List<Source> sources,
      Status status,
      List<String> details,
      List<Warning> warnings,
      @Nullable Checked<?> certificate) {}

  private final AnswerOptions options;
  private final String log;
  private final List<Line> lines = new ArrayList<>();
  private final Set<String> audited = new LinkedHashSet<>();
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

  void add(Outcome<AuditAnswer> outcome) {
    String name = outcome.question().name();
    List<Source> sources =
        outcome.question().inputs().stream().flatMap(input -> input.source().stream()).toList();
    Result<AuditAnswer> result = outcome.result();
    if (result instanceof Result.Answered<AuditAnswer> answered) {
      AuditAnswer answer = answered.answer();
      audited.addAll(answer.auditedLines());
      List<String> faults = answer.findings().faults();
      Checked<?> kept =
          result instanceof Result.Proved<AuditAnswer> proved && !faults.isEmpty() && keep-- > 0
              ? proved.proof()
              : null;
      lines.add(
          new Line(
              name, answer.model(), sources, result.status(), faults, result.warnings(), kept));
      if (options.json()) {
        new Printer(options, true).print(outcome);
      } else {
        answer.findings().lines().forEach(options.out()::println);
      }
    } else if (result instanceof Result.Failed<AuditAnswer> failed) {
      List<String> reason = List.of(failed.failure().reason());
      lines.add(new Line(name, "", sources, result.status(), reason, result.warnings(), null));
      printFailure(name, failed);
    }
  }

  private void printFailure(String name, Result.Failed<?> failed) {
    Failure failure = failed.failure();
    if (options.json()) {
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      json.put("verdict", failure.verdict());
      json.put("checked", false);
      json.put("name", name);
      json.put("reason", failure.reason());
      json.put("warnings", failed.warnings().stream().map(Warning::text).toList());
      json.put("input", log);
      options.out().println(JsonOutput.toLine(json));
    } else {
      String reason = failure.status() == Status.UNKNOWN ? ": " + failure.reason() : "";
      options.out().println(failure.verdict() + " " + Printable.line(name) + reason);
    }
    if (failure.status() != Status.UNKNOWN) {
      options.out().flush();
      options.err().println(failure.reason());
    }
  }

  /** Which lines of the entries the verdicts are about. */
  String scope() {
    return "audited: " + (audited.isEmpty() ? "nothing" : String.join(", ", audited));
  }

  String summary(int unloggedTests) {
    return String.format(
        Locale.ROOT,
        "%s: %d confirmed, %d refuted%s%s%s; %s",
        Printable.line(log),
        count(lines, Status.SUCCESS),
        count(lines, Status.FINDING),
        ifAny(count(lines, Status.UNKNOWN), "unknown"),
        ifAny(count(lines, Status.BAD_INPUT) + count(lines, Status.FAULT), "in error"),
        ifAny(unloggedTests, "of the tests not in the log"),
        options.checking() ? "each verdict checked" : "not checked (--no-check)");
  }

  static long count(List<Line> lines, Status status) {
    return lines.stream().filter(line -> line.status() == status).count();
  }

  private static String ifAny(long count, String what) {
    return count == 0 ? "" : ", " + count + " " + what;
  }
}
