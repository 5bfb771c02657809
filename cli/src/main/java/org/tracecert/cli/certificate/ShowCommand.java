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
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.Source;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.Topics;
import org.tracecert.cli.report.CertificatePage;
import org.tracecert.cli.report.Layout;
import org.tracecert.formats.Input;
import org.tracecert.questions.Failure;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.Status;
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
  private record Shown<C extends Certificate>(
      Checked<C> checked, CertificateView<C> view, Map<Path, String> files, String text) {
    void describe(ShowOptions options, PrintWriter out) {
      view.describe(checked, options, out);
    }
  }

  @Override
  public Integer call() {
    long start = System.nanoTime();
    PrintWriter out = command.commandLine().getOut();
    Input input = Input.named(file);
    requireNotOverwritten(input);
    Shown<?> shown;
    try {
      shown =
          time.submit(input).whenChecked((checked, sources) -> prepare(input, checked, sources));
    } catch (InvalidCertificate e) {
      out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
      return Status.FINDING.code();
    }
    for (String option : options.particular()) {
      if (!shown.view().showOptions().contains(option)) {
        command
            .commandLine()
            .getErr()
            .println(option + ": warning: it does not apply to this kind of certificate");
      }
    }
    shown.files().forEach(Outputs::write);
    out.print(shown.text());
    if (streams()) {
      time.limitPrinting(start, out, to -> shown.describe(options, to));
    }
    return Status.SUCCESS.code();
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

  private <C extends Certificate> Shown<C> prepare(
      Input input, Checked<C> checked, List<Source> sources) {
    CertificateView<C> view = Topics.viewOf(checked);
    Map<Path, String> files = new LinkedHashMap<>();
    if (dot != null || svg != null) {
      draw(input, view.picture(checked, options), files);
    }
    if (html != null) {
      String name =
          input.path().map(path -> String.valueOf(path.getFileName())).orElse(input.name());
      files.put(html, CertificatePage.html(name, checked, sources, options));
    }
    return new Shown<>(checked, view, files, text(checked, view, sources));
  }

  private <C extends Certificate> String text(
      Checked<C> checked, CertificateView<C> view, List<Source> sources) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    out.println("Checked: " + checked.statement() + ".");
    for (Source source : sources) {
      out.println(
          Printable.line(
              "Source, as stated: " + source.name() + " (SHA-256 " + source.sha256() + ")"));
    }
    if (!streams()) {
      view.describe(checked, options, out);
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
                      Failure.limitReached(
                          "the graph is too large or too tangled to draw; use --dot")));
    }
  }
}
