package org.tracecert.cli.litmus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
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
    if (junit != null) {
      Outputs.requireNotInput(junit, List.of(logInput));
      for (List<Input> files : byName.values()) {
        Outputs.requireNotInput(junit, files);
      }
    }
    AuditReport report = new AuditReport(options, logInput.name());
    int exit = options.answer(jobs, jobs.size() > 1, report::add);
    entries.forEach(entry -> byName.remove(entry.name()));
    report.printSummary(byName.size());
    if (junit != null) {
      Outputs.write(junit, JunitReport.xml(logInput.name(), report.lines()));
    }
    return exit;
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
