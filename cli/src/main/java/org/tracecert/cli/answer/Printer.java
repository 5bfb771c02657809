package org.tracecert.cli.answer;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Failure;

/** The usual way to print an outcome: as JSON, or as text followed by what was checked. */
public record Printer(AnswerOptions options, boolean several) {
  public void print(Outcome outcome) {
    if (options.json()) {
      options.out().println(CertificateJson.toLine(json(outcome)));
    }
    if (outcome instanceof Outcome.Failed failed) {
      printFailure(failed);
    } else if (outcome instanceof Outcome.Answered answered && !options.json()) {
      options.out().print(prefix(outcome));
      answered.answer().print(options.out());
      options.out().println(checkLine(answered));
    }
  }

  /** Keeps standard output for the result alone, and says on standard error what was checked. */
  public void printWithCheckAside(Outcome outcome) {
    printBare(outcome);
    if (outcome instanceof Outcome.Answered answered && !options.json()) {
      options.out().flush();
      options.err().println(answered.answer().verdict() + ", " + checkLine(answered));
    }
  }

  private static String checkLine(Outcome.Answered answered) {
    String verified = answered.verified();
    return verified == null ? "not checked (--no-check)" : "checked: " + verified;
  }

  /** Prints the answer's own text and no more, for a layout that other programs read. */
  public void printBare(Outcome outcome) {
    if (outcome instanceof Outcome.Answered answered && !options.json()) {
      answered.answer().print(options.out());
    } else {
      print(outcome);
    }
  }

  private void printFailure(Outcome.Failed failed) {
    Failure failure = failed.failure();
    if (failure.exit() != Exit.UNKNOWN) {
      options.out().flush();
      options.err().println((failure.exit() == Exit.FAULT ? prefix(failed) : "") + failure.line());
    } else if (!options.json()) {
      options.out().println(prefix(failed) + failure.line());
    }
  }

  private String prefix(Outcome outcome) {
    return several ? Printable.line(outcome.job().name()) + ": " : "";
  }

  private static Map<String, @Nullable Object> json(Outcome outcome) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    if (outcome instanceof Outcome.Answered answered) {
      json.put("verdict", answered.answer().verdict());
      json.put("checked", answered.verified() != null);
      answered.answer().addFieldsTo(json);
    } else if (outcome instanceof Outcome.Failed failed) {
      json.put("verdict", failed.failure().verdict());
      json.put("checked", false);
      json.put("reason", failed.failure().reason());
    }
    json.putIfAbsent("input", outcome.job().name());
    return json;
  }
}
