package org.tracecert.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.Topics;
import org.tracecert.questions.examination.Findings;
import org.tracecert.questions.examination.JudgeReport;
import org.tracecert.questions.examination.Origin;

/** The page for one checked certificate. */
public final class CertificatePage {
  private static final int MOST_CHARACTERS = 200_000;

  private final Page page;
  private final String kind;

  private CertificatePage(Page page, String kind) {
    this.page = page;
    this.kind = kind;
  }

  /**
   * Makes all of the page that comes before the judges' reports.
   *
   * @param file the certificate's own name and hash
   * @param stated the input files that the certificate names
   */
  public static <C extends Certificate> CertificatePage of(
      Source file,
      Checked<C> checked,
      List<Source> stated,
      Findings findings,
      ShowOptions options) {
    CertificateView<C> view = Topics.viewOf(checked);
    Headline headline = view.headline(checked.certificate());
    Page page =
        new Page("Certificate " + file.name() + " (" + checked.kind() + ")")
            .banner(headline.tone(), headline.words() + ".")
            .paragraph("Valid: " + checked.statement() + ".")
            .warnings(findings.warnings())
            .heading("The witness");
    witness(
        page, view.picture(checked, options), out -> view.describe(checked, options, out), options);
    inputFiles(page.heading("Input files"), stated, findings.comparison());
    page.heading("This certificate").sources(List.of(file));
    return new CertificatePage(page, checked.kind());
  }

  /** Finishes the page. */
  public String html(List<JudgeReport> judges) {
    return page.checkedBy(true).judges(judges).trusting(kind).html();
  }

  private static void inputFiles(Page page, List<Source> stated, Origin.Comparison comparison) {
    Stream<List<String>> verified =
        comparison.files().stream()
            .map(file -> List.of(file.name(), file.sha256(), "verified: read again for this page"));
    Stream<List<String>> others =
        stated.stream()
            .filter(file -> !comparison.verifies(file))
            .map(
                file ->
                    List.of(
                        file.name(),
                        file.sha256(),
                        "not verified: only stated by the certificate"));
    List<List<String>> rows = Stream.concat(verified, others).toList();
    if (rows.isEmpty()) {
      page.paragraph("The certificate names no files. It holds the whole problem itself.");
    } else {
      page.table(List.of("File", "SHA-256", "Standing"), rows);
    }
    page.paragraph(
        comparison
            .words()
            .map(words -> "The certificate was compared with the files: " + words + ".")
            .orElse(
                "No file was compared with the certificate, so nothing here shows that its problem is the one in your files. To confirm that, make this page with --against."));
  }

  /** Adds a witness to a page, as a picture and in words. */
  public static Page witness(
      Page page, Picture picture, Consumer<PrintWriter> description, ShowOptions options) {
    int most = options.all ? Integer.MAX_VALUE : MOST_CHARACTERS;
    Excerpt words = new Excerpt(most);
    description.accept(new PrintWriter(words));
    return page.picture(picture)
        .listing(
            StringUtils.abbreviate(words.text.toString(), "\n... (--all shows the rest)", most));
  }

  /** Fails like a closed pipe once it is full or its time is up, which ends a long listing. */
  private static final class Excerpt extends Writer {
    private final StringBuilder text = new StringBuilder();
    private final int most;

    Excerpt(int most) {
      this.most = most;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      if (text.length() > most || Thread.currentThread().isInterrupted()) {
        throw new IOException("the page takes no more text");
      }
      text.append(String.valueOf(chars, offset, length).replace(System.lineSeparator(), "\n"));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
