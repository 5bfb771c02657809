package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.cli.command.Progress;
import org.tracecert.cli.command.Strictness;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Status;
import org.tracecert.questions.examination.AgainstFiles;
import org.tracecert.questions.examination.Examination;
import org.tracecert.questions.examination.Findings;
import org.tracecert.questions.examination.Judge;
import org.tracecert.questions.examination.JudgeReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code check}: verifies certificates. */
@Command(
    description = "Verify certificates, and say what they prove.",
    footer =
        "%nExample:%n  tracecert check proof.json --against examples/equivalence/before.std examples/equivalence/after.std")
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "CERT",
      arity = "1..*",
      description = "Certificates, or folders of them.")
  private List<String> certificates;

  @Mixin private ExaminationOptions examiners;

  @Option(
      names = "--no-check",
      description = "Skip the checker, so that Z3, Agda or Lean is the only judge.")
  private boolean unchecked;

  @Option(names = "--json", description = "Print one JSON object per certificate per line.")
  private boolean json;

  @Mixin private CheckingTime time;

  @Mixin private Strictness strictness;

  /** How one certificate fared. */
  private record Examined(
      String verdict,
      Status status,
      String reason,
      List<Warning> warnings,
      List<JudgeReport> judges) {
    Examined(Failure failure, List<Warning> warnings) {
      this(failure.verdict(), failure.status(), failure.reason(), warnings, List.of());
    }
  }

  /** A judge's report, for {@code --json}. */
  record JudgeField(String judge, @Nullable String version, boolean whole, String confirms) {}

  /** Asking for a version starts a program, so it is done once for a batch. */
  private final Map<Judge, Optional<String>> versions = new EnumMap<>(Judge.class);

  @Override
  public Integer call() {
    if (unchecked && examiners.judges().isEmpty()) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--no-check leaves no judge; add --smt, --agda or --lean");
    }
    List<Input> inputs = CertificateCommands.expand(certificates);
    Examination examination =
        new Examination(
            !unchecked,
            AgainstFiles.named(examiners.against, false),
            examiners.judges(),
            time.timeout,
            strictness.strict);
    Status status = Status.SUCCESS;
    try (Progress progress = new Progress(inputs.size())) {
      for (Input input : inputs) {
        progress.reading(List.of(input), "checking");
        Examined examined = examine(examination, input);
        progress.finished(() -> print(input, examined), command.commandLine().getOut());
        status = status.max(examined.status());
      }
    }
    return status.code();
  }

  private Examined examine(Examination examination, Input input) {
    try {
      Findings findings = examination.examine(time.submit(input));
      return examination
          .refusal(findings)
          .map(failure -> new Examined(failure, findings.warnings()))
          .orElseGet(
              () ->
                  new Examined(
                      "valid",
                      Status.SUCCESS,
                      findings.text(),
                      findings.warnings(),
                      findings.judges()));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new Examined(Failure.of(e), List.of());
    }
  }

  private JudgeField field(JudgeReport report) {
    return new JudgeField(
        report.judge().title(),
        versions.computeIfAbsent(report.judge(), Judge::version).orElse(null),
        report.extent() == JudgeReport.Extent.WHOLE,
        report.words());
  }

  private void print(Input input, Examined examined) {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    List<String> warnings = examined.warnings().stream().map(Warning::text).toList();
    if (!warnings.isEmpty()) {
      out.flush();
      warnings.forEach(err::println);
    }
    boolean judged = examined.status().compareTo(Status.FINDING) <= 0;
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("verdict", examined.verdict());
      fields.put("checked", judged && !unchecked);
      fields.put("reason", examined.reason());
      fields.put("input", input.name());
      if (!examined.judges().isEmpty()) {
        fields.put("judges", examined.judges().stream().map(this::field).toList());
      }
      fields.put("warnings", warnings);
      out.println(JsonOutput.toLine(fields));
    }
    if (!judged && examined.status() != Status.UNKNOWN) {
      out.flush();
      err.println(examined.reason());
    } else if (!json) {
      out.println(
          examined.verdict() + ": " + Printable.line(input.name()) + ": " + examined.reason());
    }
  }
}
