package org.tracecert.cli.litmus;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.cli.races.RaceAuditOptions;
import org.tracecert.cli.report.JunitXml;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.AuditAnswer;
import org.tracecert.questions.litmus.LitmusOptions;
import org.tracecert.questions.litmus.LogAudit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tracecert audit}. */
@Command(
    name = "audit",
    description =
        "Confirm or refute each entry of a herd7 log, a litmus7 log, a kinds file or a race report.",
    footer = "%nExample:%n  tracecert audit examples/litmus/claims.log examples/litmus")
final class AuditCommand implements Callable<Integer> {

  @Parameters(
      index = "0",
      paramLabel = "LOG",
      description = "The log, a kinds file, or a race report.")
  private String log;

  @Parameters(
      index = "1..*",
      paramLabel = "TESTS",
      arity = "1..*",
      description =
          "Its tests: files, folders of .litmus files, or @lists of them. For a race report, the recorded execution.")
  private List<String> tests;

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write a JUnit XML report.")
  private @Nullable Path junit;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page, refuted entries first.")
  private @Nullable Path html;

  @Mixin private ModelOptions model;
  @Mixin private RaceAuditOptions races;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    Input logInput = Input.named(log);
    if (races.takes(logInput)) {
      return races.audit(logInput, tests, options, "model", junit, html);
    }
    LitmusOptions chosen = model.read(options);
    LogAudit audit = new LogAudit(logInput, () -> TestFile.expand(tests));
    for (Path target : Stream.of(junit, html).filter(Objects::nonNull).toList()) {
      Outputs.requireNotInput(target, List.of(logInput));
      Outputs.requireNotInput(target, audit.tests());
    }
    int kept = html == null ? 0 : AuditPage.MOST_EXPLAINED;
    AuditReport report = new AuditReport(options, logInput.name(), kept);
    List<Question<AuditAnswer>> questions = audit.questions(chosen);
    int exit = options.answer(questions, AuditCommand::reply, audit.size() > 1, report::add);
    (options.json() ? options.err() : options.out()).println(report.scope());
    finish(logInput, report.lines(), report.summary(audit.unloggedTests(chosen)));
    return exit;
  }

  /** Under {@code --json} the summary goes to standard error, so that each line is a result. */
  private void finish(Input logInput, List<AuditReport.Line> lines, String summary) {
    options.out().flush();
    (options.json() ? options.err() : options.out()).println(summary);
    if (junit != null) {
      List<JunitXml.Case> cases =
          lines.stream()
              .map(line -> new JunitXml.Case(line.name(), line.status(), line.details()))
              .toList();
      Outputs.write(junit, JunitXml.of(logInput.name(), cases));
    }
    if (html != null) {
      Outputs.write(html, AuditPage.html(logInput, lines, summary, options.checking()));
    }
  }

  private static Reply reply(Result.Answered<AuditAnswer> result) {
    AuditAnswer answer = result.answer();
    return new Reply()
        .field("name", answer.certificate().problem().test().name())
        .field("model", answer.model())
        .field("log", answer.origin())
        .lazyField("forbidden", answer::forbidden)
        .lazyField("missing", answer::missing)
        .field("wrongOk", answer.certificate().verdict().wrongOk())
        .field("wrongObservation", !answer.findings().wrongObservation().isEmpty())
        .field("audited", answer.auditedLines())
        .field("wrongKind", answer.certificate().verdict().wrongObservation())
        .field("flags", answer.certificate().witness().result().flags())
        .field("input", answer.test().name());
  }
}
