package org.tracecert.cli.litmus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.formats.litmus.TestFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tracecert audit}. */
@Command(
    name = "audit",
    description = "Confirm or refute each entry of a herd7 log or a litmus7 hardware log.",
    footer = "%nExample:%n  tracecert audit examples/litmus/claims.log examples/litmus")
final class AuditCommand implements Callable<Integer> {

  @Parameters(index = "0", paramLabel = "LOG", description = "The log.")
  private String log;

  @Parameters(
      index = "1..*",
      paramLabel = "TESTS",
      arity = "1..*",
      description = "Its tests: files, folders of .litmus files, or @lists of them.")
  private List<String> tests;

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write a JUnit XML report.")
  private @Nullable Path junit;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page, refuted entries first.")
  private @Nullable Path html;

  @Mixin private ModelOptions model;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    Input logInput = Input.named(log);
    logInput.recordSource();
    List<LogEntry> entries = LogEntry.all(logInput);
    List<Job> unreadable = new ArrayList<>();
    Map<String, List<Input>> byName = index(unreadable);
    List<Job> jobs = new ArrayList<>();
    for (LogEntry entry : entries) {
      List<Input> files = byName.getOrDefault(entry.name(), List.of());
      List<Input> inputs = files.isEmpty() ? List.of(logInput) : List.of(logInput, files.get(0));
      jobs.add(new Job(entry.name(), inputs, budget -> audit(entry, files, budget)));
    }
    jobs.addAll(unreadable);
    for (Path target : Stream.of(junit, html).filter(Objects::nonNull).toList()) {
      Outputs.requireNotInput(target, List.of(logInput));
      byName.values().forEach(files -> Outputs.requireNotInput(target, files));
    }
    int kept = html == null ? 0 : AuditPage.MOST_EXPLAINED;
    AuditReport report = new AuditReport(options, logInput.name(), kept);
    int exit = options.answer(jobs, jobs.size() > 1, report::add);
    entries.forEach(entry -> byName.remove(entry.name()));
    finish(logInput, report.lines(), report.summary(byName.size()));
    return exit;
  }

  /** Under {@code --json} the summary goes to standard error, so that each line is a result. */
  private void finish(Input logInput, List<AuditReport.Line> lines, String summary) {
    options.out().flush();
    (options.json() ? options.err() : options.out()).println(summary);
    if (junit != null) {
      Outputs.write(junit, JunitReport.xml(logInput.name(), lines));
    }
    if (html != null) {
      Outputs.write(html, AuditPage.html(logInput, lines, summary, options.checking()));
    }
  }

  /** The tests by name. A file whose name cannot be read becomes a job that says so. */
  private Map<String, List<Input>> index(List<Job> unreadable) {
    Map<String, List<Input>> byName = new HashMap<>();
    for (TestFile test : TestFile.expand(tests)) {
      try {
        Input file = test.open();
        file.recordSource();
        byName.computeIfAbsent(LitmusReader.name(file), name -> new ArrayList<>()).add(file);
      } catch (InputException e) {
        unreadable.add(
            new Job(
                test.input().name(),
                List.of(),
                budget -> {
                  throw e;
                }));
      }
    }
    return byName;
  }

  private Answer audit(LogEntry entry, List<Input> files, Budget budget) {
    LitmusFile file = theTest(entry, files);
    LitmusProblem test = file.problem();
    AuditProblem problem = entry.read(test);
    AuditCertificate certificate =
        ModelOptions.solve(file, () -> AuditEngine.solve(problem, budget));
    AuditCertificate.Verdict verdict = certificate.verdict();
    Exit exit = verdict.finding() == Finding.CONFIRMED ? Exit.FIRST : Exit.SECOND;
    return new Answer(certificate, AuditSupport.verdict(certificate), exit)
        .field("name", entry.name())
        .field("model", test.model().name().toLowerCase(Locale.ROOT))
        .field("log", problem.claim() == Claim.OBSERVED ? "hardware" : "model")
        .lazyField("forbidden", () -> LitmusCommand.fields(test, verdict.forbidden()))
        .lazyField("missing", () -> LitmusCommand.fields(test, verdict.missing()))
        .field("wrongOk", verdict.wrongOk())
        .field("input", file.input().name());
  }

  /** Copies of one test may share its name. */
  private LitmusFile theTest(LogEntry entry, List<Input> files) {
    if (files.isEmpty()) {
      throw entry.error("there is no test named " + entry.name());
    }
    LitmusFile first = model.read(files.get(0));
    for (Input other : files.subList(1, files.size())) {
      if (!model.read(other).problem().equals(first.problem())) {
        throw entry.error(
            "two different tests are named %s: %s and %s"
                .formatted(entry.name(), first.input().name(), other.name()));
      }
    }
    return first;
  }
}
