package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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

  /** All that the command writes and prints, but for a witness that {@link #streams}. */
  private record Shown(Certificate certificate, Map<Path, String> files, String text) {}

  @Override
  public Integer call() {
    long start = System.nanoTime();
    PrintWriter out = command.commandLine().getOut();
    Input input = Input.named(file);
    requireNotOverwritten(input);
    Shown shown;
    try {
      shown = time.limit(input, () -> prepare(input));
    } catch (Rejection e) {
      out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
      return Exit.SECOND.code();
    }
    KindSupport<Certificate> support = Questions.supportFor(shown.certificate());
    for (String option : options.particular()) {
      if (!support.showOptions().contains(option)) {
        command
            .commandLine()
            .getErr()
            .println(option + ": warning: it does not apply to this kind of certificate");
      }
    }
    shown.files().forEach(Outputs::write);
    out.print(shown.text());
    if (streams()) {
      time.limitPrinting(start, out, to -> support.describe(shown.certificate(), options, to));
    }
    return Exit.FIRST.code();
  }

  /** Whether the witness in words may be too long to hold in memory. */
  private boolean streams() {
    return options.all || options.swaps;
  }

  private void requireNotOverwritten(Input input) {
    for (Path target : Stream.of(dot, svg, html).filter(Objects::nonNull).toList()) {
      Outputs.requireNotInput(target, List.of(input));
    }
  }

  private Shown prepare(Input input) {
    CertificateFile read = CertificateReader.read(input);
    Certificate certificate = read.certificate();
    String claim = Checker.check(certificate);
    Map<Path, String> files = new LinkedHashMap<>();
    if (dot != null || svg != null) {
      draw(input, Questions.supportFor(certificate).picture(certificate, options), files);
    }
    if (html != null) {
      String name =
          input.path().map(path -> String.valueOf(path.getFileName())).orElse(input.name());
      files.put(html, CertificatePage.html(name, read, claim, options));
    }
    return new Shown(certificate, files, text(read, claim));
  }

  private String text(CertificateFile read, String claim) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    out.println("Checked: " + claim + ".");
    for (Source source : read.sources()) {
      out.println(
          Printable.line(
              "Source, as stated: " + source.name() + " (SHA-256 " + source.sha256() + ")"));
    }
    if (!streams()) {
      Questions.supportFor(read.certificate()).describe(read.certificate(), options, out);
    }
    return text.toString();
  }

  private void draw(Input input, Picture picture, Map<Path, String> files) {
    if (dot != null) {
      if (!(picture instanceof Picture.Dot graph)) {
        throw input.error(1, 1, "this certificate's picture is no graph; use --svg or --html");
      }
      files.put(dot, graph.source());
    }
    if (svg != null) {
      files.put(
          svg,
          Layout.svg(picture)
              .orElseThrow(
                  () ->
                      new LimitReached(
                          "the graph is too large or too tangled to draw; use --dot")));
    }
  }
}
