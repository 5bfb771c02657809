package org.tracecert.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.Topics;

/** The page for one checked certificate. */
public final class CertificatePage {
  private static final int MOST_CHARACTERS = 200_000;

  private CertificatePage() {}

  public static <C extends Certificate> String html(
      String name, Checked<C> checked, List<Source> sources, ShowOptions options) {
    CertificateView<C> view = Topics.viewOf(checked);
    Page page =
        new Page("Certificate " + name + " (" + checked.kind() + ")")
            .finding(true, "Valid: " + checked.statement() + ".")
            .heading("The witness");
    witness(
            page,
            view.picture(checked, options),
            out -> view.describe(checked, options, out),
            options)
        .heading("Input files");
    if (sources.isEmpty()) {
      page.paragraph("The certificate names no files. It holds the whole problem itself.");
    } else {
      page.sources(sources);
      page.paragraph(
          "The certificate states these. To confirm that your files give its problem, run tracecert check with --against.");
    }
    return page.checkedBy(true).trusting(checked.kind()).html();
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
