package org.tracecert.cli.certificate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.io.AtomicFile;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Outputs;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.smt.Script;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code export}: writes a certificate's claim for a judge that shares no code with us. */
@Command(
    description = "Write a certificate's claim as an Agda folder or an SMT-LIB script.",
    footer = "%nExample:%n  tracecert export proof.json --to agda --out proof")
public final class ExportCommand implements Callable<Integer> {
  enum Target {
    AGDA,
    SMTLIB
  }

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private String file;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "agda|smtlib",
      description = {
        "agda: a folder in which 'agda Claim.agda' succeeds only if the claim is true.",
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

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    Input input = Input.named(file);
    Outputs.requireNotInput(path, List.of(input));
    String meaning;
    try {
      meaning = export(input);
    } catch (Rejection e) {
      if (!unchecked) {
        out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
        return Exit.SECOND.code();
      }
      meaning =
          target == Target.AGDA
              ? write(AgdaClaim.unprovable(e.reason()))
              : write(Script.unprovable(e.reason()));
    }
    out.println(Printable.line("wrote " + path + ": " + meaning));
    if (unchecked) {
      out.println("not checked (--no-check)");
    }
    return Exit.FIRST.code();
  }

  /** Encodes within the time limit, and only then writes. */
  private String export(Input input) {
    if (target == Target.AGDA) {
      AgdaClaim claim = time.limit(input, () -> readAndCheck(input).agdaClaim());
      return write(claim);
    }
    Script script = time.limit(input, () -> readAndCheck(input).script());
    return write(script);
  }

  private Judge readAndCheck(Input input) {
    Certificate certificate = CertificateReader.read(input).certificate();
    if (!unchecked) {
      Checker.check(certificate);
    }
    return new Judge(certificate, !unchecked);
  }

  private String write(AgdaClaim claim) {
    try {
      claim.writeTo(path);
    } catch (IOException e) {
      throw new InputException(path + ": cannot write: " + AtomicFile.cause(e));
    }
    return "if 'agda Claim.agda' succeeds there, it proves " + claim.scope().words();
  }

  private String write(Script script) {
    Outputs.write(path, script.text());
    return "the answer unsat confirms " + script.scope().words();
  }
}
