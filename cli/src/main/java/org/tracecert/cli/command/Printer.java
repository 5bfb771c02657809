package org.tracecert.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;

/** The usual way to print an outcome: as JSON, or as text followed by what was checked. */
public record Printer(AnswerOptions options, boolean several) {
  public void print(Outcome<?> outcome) {
    if (options.json()) {
      options.out().println(JsonOutput.toLine(json(outcome)));
    }
    if (outcome.result() instanceof Result.Failed<?> failed) {
      printFailure(prefix(outcome), failed.failure());
    } else if (outcome.result() instanceof Result.Answered<?> answered && !options.json()) {
      options.out().print(prefix(outcome));
      outcome.reply().print(answered.answer().verdict(), options.out());
      options.out().println(checkLine(answered));
    }
  }

  /** Keeps standard output for the result alone, and says on standard error what was checked. */
  public void printWithCheckAside(Outcome<?> outcome) {
    printBare(outcome);
    if (outcome.result() instanceof Result.Answered<?> answered && !options.json()) {
      options.out().flush();
      options.err().println(answered.answer().verdict() + ", " + checkLine(answered));
    }
  }

  /** Prints the answer's own text and no more, for a layout that other programs read. */
  public void printBare(Outcome<?> outcome) {
    if (outcome.result() instanceof Result.Answered<?> answered && !options.json()) {
      outcome.reply().print(answered.answer().verdict(), options.out());
    } else {
      print(outcome);
    }
  }

  private static String checkLine(Result.Answered<?> answered) {
    return answered instanceof Result.Proved<?> proved
        ? "checked: " + proved.proof().statement()
        : "not checked (--no-check)";
  }

  private void printFailure(String prefix, Failure failure) {
    if (failure.status() != Status.UNKNOWN) {
      options.out().flush();
      options.err().println((failure.status() == Status.FAULT ? prefix : "") + failure.line());
    } else if (!options.json()) {
      options.out().println(prefix + failure.line());
    }
  }

  private String prefix(Outcome<?> outcome) {
    return several ? Printable.line(outcome.question().name()) + ": " : "";
  }

  private static Map<String, @Nullable Object> json(Outcome<?> outcome) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    if (outcome.result() instanceof Result.Answered<?> answered) {
      json.put("verdict", answered.answer().verdict());
      json.put("checked", answered instanceof Result.Proved<?>);
      outcome.reply().addFieldsTo(json);
    } else if (outcome.result() instanceof Result.Failed<?> failed) {
      json.put("verdict", failed.failure().verdict());
      json.put("checked", false);
      json.put("reason", failed.failure().reason());
    }
    json.putIfAbsent("input", outcome.question().name());
    if (outcome.result() instanceof Result.Proved<?> proved) {
      json.put("statement", proved.proof().statement());
    }
    json.put("warnings", outcome.result().warnings().stream().map(Warning::text).toList());
    return json;
  }
}
