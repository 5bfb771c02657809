package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.cli.Exit;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Questions;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.report.CertificatePage;
import org.tracecert.cli.report.Layout;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code show}: a certificate in words and pictures. */
@Command(
    description = "Check a certificate, and print it in words or draw it.",
    footer = "%nExample:%n  tracecert show proof.json --swaps")
public final class ShowCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private String file;

  @Option(
      names = "--dot",
      paramLabel = "FILE",
      description = "Write the witness as a graph for Graphviz.")
  private @Nullable Path dot;

  @Option(names = "--svg", paramLabel = "FILE", description = "Write the witness as a drawing.")
  private @Nullable Path svg;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a self-contained page: claim, picture, sources and what is trusted.")
  private @Nullable Path html;

  @Mixin private ShowOptions options;

  @Mixin private CheckingTime time;

  private record Checked(CertificateFile file, String claim) {}

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    Input input = Input.named(file);
    Checked checked;
    try {
      checked = time.limit(input, () -> readAndCheck(input));
    } catch (Rejection e) {
      out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
      return Exit.SECOND.code();
    }
    CertificateFile read = checked.file();
    String claim = checked.claim();
    Certificate certificate = read.certificate();
    KindSupport<Certificate> support = Questions.supportFor(certificate);
    if (dot != null || svg != null) {
      draw(input, support.picture(certificate, options));
    }
    if (html != null) {
      write(
          html,
          input,
          CertificatePage.html(
              input.path().map(path -> String.valueOf(path.getFileName())).orElse(input.name()),
              read,
              claim,
              options));
    }
    out.println("Checked: " + claim + ".");
    for (Source source : read.sources()) {
      out.println(
          Printable.line(
              "Source, as stated: " + source.name() + " (SHA-256 " + source.sha256() + ")"));
    }
    support.describe(certificate, options, out);
    return Exit.FIRST.code();
  }

  private static Checked readAndCheck(Input input) {
    CertificateFile read = CertificateReader.read(input);
    return new Checked(read, Checker.check(read.certificate()));
  }

  private void draw(Input input, Picture picture) {
    if (dot != null) {
      if (!(picture instanceof Picture.Dot graph)) {
        throw input.error(1, 1, "this certificate's picture is no graph; use --svg or --html");
      }
      write(dot, input, graph.source());
    }
    if (svg != null) {
      write(
          svg,
          input,
          Layout.svg(picture)
              .orElseThrow(
                  () ->
                      new LimitReached(
                          "the graph is too large or too tangled to draw; use --dot")));
    }
  }

  private static void write(Path target, Input certificate, String text) {
    Outputs.requireNotInput(target, List.of(certificate));
    Outputs.write(target, text);
  }
}
