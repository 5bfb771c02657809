package org.tracecert.cli.certificate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.io.FileErrors;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.command.Strictness;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.Status;
import org.tracecert.questions.examination.EncodedClaim;
import org.tracecert.questions.examination.Judge;
import org.tracecert.questions.examination.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code export}: writes a certificate's claim for a judge that shares no code with us. */
@Command(
    description = "Write a certificate's claim as an Agda or Lean folder, or an SMT-LIB script.",
    footer = "%nExample:%n  tracecert export proof.json --to agda --out proof")
public final class ExportCommand implements Callable<Integer> {
  enum Target {
    AGDA(Judge.AGDA),
    LEAN(Judge.LEAN),
    SMTLIB(Judge.SMT);

    private final Judge judge;

    Target(Judge judge) {
      this.judge = judge;
    }
  }

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private String file;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "agda|lean|smtlib",
      description = {
        "agda: a folder in which 'agda Claim.agda' succeeds only if the claim is true.",
        "lean: a folder in which 'lake build' does likewise.",
        "smtlib: a script for which 'unsat' means that the claim is true."
      })
  private Target target;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "The folder or the script to write.")
  private Path path;

  @Option(
      names = "--no-check",
      description = "Skip the checker, so that the other tool is the only judge.")
  private boolean unchecked;

  @Mixin private CheckingTime time;
  @Mixin private Strictness strictness;

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    Input input = Input.named(file);
    Outputs.requireNotInput(path, List.of(input));
    EncodedClaim claim;
    try {
      Submission.Encoded encoded = time.submit(input).encode(target.judge, !unchecked);
      strictness.report(encoded.warnings(), command.commandLine().getErr());
      claim = encoded.claim();
      claim.writeTo(path);
    } catch (InvalidCertificate e) {
      out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
      return Status.FINDING.code();
    } catch (IOException e) {
      throw new InputException(path + ": cannot write: " + FileErrors.cause(e));
    }
    out.println(Printable.line("wrote " + path + ": " + claim.meaning()));
    if (unchecked) {
      out.println("not checked (--no-check)");
    }
    return Status.SUCCESS.code();
  }
}
