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
import org.apache.commons.lang3.StringUtils;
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
import org.tracecert.cli.command.Strictness;
import org.tracecert.cli.report.CertificatePage;
import org.tracecert.cli.report.Layout;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Failure;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.Status;
import org.tracecert.questions.examination.AgainstFiles;
import org.tracecert.questions.examination.Examination;
import org.tracecert.questions.examination.Findings;
import org.tracecert.questions.examination.JudgeReport;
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

  @Mixin private ExaminationOptions examiners;
  @Mixin private CheckingTime time;
  @Mixin private Strictness strictness;

  /**
   * All that the command writes and prints, but for the judges' reports and a witness that {@link
   * #streams}.
   */
  private record Shown<C extends Certificate>(
      Checked<C> checked,
      CertificateView<C> view,
      List<Source> sources,
      Map<Path, String> pictures,
      @Nullable CertificatePage page,
      String witness) {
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
    if (html != null) {
      input.recordSource();
    }
    Examination examination =
        new Examination(
            true,
            AgainstFiles.named(examiners.against, true),
            examiners.judges(),
            time.timeout,
            strictness.strict);
    Examination.Presented<Shown<?>> presented;
    try {
      presented =
          examination.present(
              time.submit(input),
              (checked, sources, findings) -> prepare(input, checked, sources, findings));
    } catch (InvalidCertificate e) {
      out.println("invalid: " + Printable.line(input.name()) + ": " + e.reason());
      return Status.FINDING.code();
    }
    Shown<?> shown = presented.value();
    Findings findings = presented.findings();
    strictness.report(warnings(shown, findings), command.commandLine().getErr());
    shown.pictures().forEach(Outputs::write);
    if (html != null && shown.page() != null) {
      Outputs.write(html, shown.page().html(findings.judges()));
    }
    printClaim(shown.sources(), findings, out);
    out.print(shown.witness());
    if (streams()) {
      time.limitPrinting(start, out, to -> shown.describe(options, to));
    }
    boolean unjudged =
        findings.judges().stream()
            .anyMatch(report -> report.extent() == JudgeReport.Extent.NOTHING);
    return (unjudged ? Status.UNKNOWN : Status.SUCCESS).code();
  }

  private List<Warning> warnings(Shown<?> shown, Findings findings) {
    Stream<Warning> unheeded =
        options.particular().stream()
            .filter(option -> !shown.view().showOptions().contains(option))
            .map(option -> new Warning(option, "it does not apply to this kind of certificate"));
    return Stream.concat(findings.warnings().stream(), unheeded).toList();
  }

  /** Whether the witness in words may be too long to hold in memory. */
  private boolean streams() {
    return options.all || options.swaps;
  }

  private void requireNotOverwritten(Input certificate) {
    List<Input> inputs =
        Stream.concat(Stream.of(certificate), examiners.against.stream().map(Input::named))
            .toList();
    for (Path target : Stream.of(dot, svg, html).filter(Objects::nonNull).toList()) {
      Outputs.requireNotInput(target, inputs);
    }
  }

  private <C extends Certificate> Shown<C> prepare(
      Input input, Checked<C> checked, List<Source> sources, Findings findings) {
    CertificateView<C> view = Topics.viewOf(checked);
    Map<Path, String> pictures = new LinkedHashMap<>();
    if (dot != null || svg != null) {
      draw(input, view.picture(checked, options), pictures);
    }
    CertificatePage page =
        html == null
            ? null
            : CertificatePage.of(input.source().orElseThrow(), checked, sources, findings, options);
    StringWriter witness = new StringWriter();
    if (!streams()) {
      view.describe(checked, options, new PrintWriter(witness));
    }
    return new Shown<>(checked, view, sources, pictures, page, witness.toString());
  }

  private static void printClaim(List<Source> sources, Findings findings, PrintWriter out) {
    out.println("Checked: " + findings.statement() + ".");
    findings.furtherClauses().forEach(clause -> out.println(StringUtils.capitalize(clause) + "."));
    for (Source source : sources) {
      String standing = findings.comparison().verifies(source) ? "verified" : "as stated";
      out.println(
          Printable.line(
              "Source, " + standing + ": " + source.name() + " (SHA-256 " + source.sha256() + ")"));
    }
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
