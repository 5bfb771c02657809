package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.cli.command.Progress;
import org.tracecert.formats.Input;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Status;
import org.tracecert.questions.examination.AgainstFiles;
import org.tracecert.questions.examination.Examination;
import org.tracecert.questions.examination.Judge;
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

  @Option(
      names = "--against",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Read these files again, and require that they give the certificate's problem. Put this after CERT.")
  private List<String> against = new ArrayList<>();

  @Option(names = "--smt", description = "Also ask Z3, on an encoding of the problem.")
  private boolean smt;

  @Option(names = "--agda", description = "Also replay the certificate in Agda.")
  private boolean agda;

  @Option(
      names = "--no-check",
      description = "Skip the checker, so that Z3 or Agda is the only judge.")
  private boolean unchecked;

  @Option(names = "--json", description = "Print one JSON object per certificate per line.")
  private boolean json;

  @Mixin private CheckingTime time;

  private record Finding(String verdict, Status status, String reason) {}

  @Override
  public Integer call() {
    if (unchecked && !smt && !agda) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--no-check leaves no judge; add --smt or --agda");
    }
    List<Input> inputs = CertificateCommands.expand(certificates);
    Examination examination =
        new Examination(!unchecked, AgainstFiles.named(against), judges(), time.timeout);
    Status status = Status.SUCCESS;
    try (Progress progress = new Progress(inputs.size())) {
      for (Input input : inputs) {
        progress.reading(List.of(input), "checking");
        Finding finding = examine(examination, input);
        progress.finished(() -> print(input, finding), command.commandLine().getOut());
        status = status.max(finding.status());
      }
    }
    return status.code();
  }

  private List<Judge> judges() {
    List<Judge> judges = new ArrayList<>();
    if (smt) {
      judges.add(Judge.SMT);
    }
    if (agda) {
      judges.add(Judge.AGDA);
    }
    return judges;
  }

  private Finding examine(Examination examination, Input input) {
    try {
      return new Finding("valid", Status.SUCCESS, examination.examine(time.submit(input)).text());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Failure failure = Failure.of(e);
      return new Finding(failure.verdict(), failure.status(), failure.reason());
    }
  }

  private void print(Input input, Finding finding) {
    PrintWriter out = command.commandLine().getOut();
    boolean judged = finding.status().compareTo(Status.FINDING) <= 0;
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("verdict", finding.verdict());
      fields.put("checked", judged && !unchecked);
      fields.put("reason", finding.reason());
      fields.put("input", input.name());
      out.println(JsonOutput.toLine(fields));
    }
    if (!judged && finding.status() != Status.UNKNOWN) {
      out.flush();
      command.commandLine().getErr().println(finding.reason());
    } else if (!json) {
      out.println(
          finding.verdict() + ": " + Printable.line(input.name()) + ": " + finding.reason());
    }
  }
}
