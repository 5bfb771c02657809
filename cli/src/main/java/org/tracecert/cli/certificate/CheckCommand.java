package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Failure;
import org.tracecert.cli.Questions;
import org.tracecert.cli.Watchdog;
import org.tracecert.cli.answer.Progress;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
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

  private record Finding(String verdict, Exit exit, String reason) {}

  @Override
  public Integer call() {
    if (unchecked && !smt && !agda) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--no-check leaves no judge; add --smt or --agda");
    }
    List<Input> inputs = CertificateCommands.expand(certificates);
    AgainstFiles files = new AgainstFiles(against);
    Exit exit = Exit.FIRST;
    try (Progress progress = new Progress(inputs.size())) {
      for (Input input : inputs) {
        progress.reading(List.of(input), "checking");
        Finding finding = examine(input, files);
        progress.finished(() -> print(input, finding), command.commandLine().getOut());
        exit = exit.max(finding.exit());
      }
    }
    return exit.code();
  }

  private Finding examine(Input input, AgainstFiles files) {
    try {
      return new Finding(
          "valid",
          Exit.FIRST,
          Watchdog.limit(time.timeout, () -> false, () -> verify(input, files)));
    } catch (Rejection e) {
      return new Finding("invalid", Exit.SECOND, e.reason());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Failure failure = Failure.of(e);
      return new Finding(failure.verdict(), failure.exit(), failure.reason());
    }
  }

  private String verify(Input input, AgainstFiles files) {
    long start = System.nanoTime();
    List<String> findings = new ArrayList<>();
    Certificate certificate = time.limit(input, () -> readAndCheck(input, files, findings));
    Judge judge = new Judge(certificate, !unchecked);
    if (smt) {
      findings.add(judge.askZ3(timeLeft(start)));
    }
    if (agda) {
      findings.add(judge.askAgda(timeLeft(start)));
    }
    return String.join("; ", findings);
  }

  private Certificate readAndCheck(Input input, AgainstFiles files, List<String> findings) {
    Certificate certificate = CertificateReader.read(input).certificate();
    findings.add(unchecked ? "the checker was skipped (--no-check)" : Checker.check(certificate));
    if (!against.isEmpty()) {
      findings.add(compare(certificate, files.of(certificate)));
    }
    return certificate;
  }

  /** The outside judges have only the user's timeout, and not the default for the checker. */
  private @Nullable Duration timeLeft(long start) {
    Duration timeout = time.timeout;
    return timeout == null ? null : timeout.minusNanos(System.nanoTime() - start);
  }

  private static String compare(Certificate certificate, List<Input> files) {
    String names = files.stream().map(Input::name).collect(Collectors.joining(", "));
    Object problem = Questions.supportFor(certificate).reread(certificate, files);
    if (!CertificateJson.same(problem, certificate.problem())) {
      throw new Rejection(
          "against", "the certificate is about another problem than the one in " + names);
    }
    Optional<String> rest = Questions.supportFor(certificate).notReread(certificate, files);
    return "its problem is the one in "
        + Printable.line(names)
        + rest.map(part -> ", but " + part + " is the certificate's own").orElse("");
  }

  private void print(Input input, Finding finding) {
    PrintWriter out = command.commandLine().getOut();
    boolean judged = finding.exit().compareTo(Exit.SECOND) <= 0;
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("verdict", finding.verdict());
      fields.put("checked", judged && !unchecked);
      fields.put("reason", finding.reason());
      fields.put("input", input.name());
      out.println(CertificateJson.toLine(fields));
    }
    if (!judged && finding.exit() != Exit.UNKNOWN) {
      out.flush();
      command.commandLine().getErr().println(finding.reason());
    } else if (!json) {
      out.println(
          finding.verdict() + ": " + Printable.line(input.name()) + ": " + finding.reason());
    }
  }
}
