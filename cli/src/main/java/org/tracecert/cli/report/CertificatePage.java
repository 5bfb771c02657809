package org.tracecert.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Questions;
import org.tracecert.cli.ShowOptions;

/** The page for one checked certificate. */
public final class CertificatePage {
  private static final int MOST_CHARACTERS = 200_000;

  private CertificatePage() {}

  /** {@code claim} is what the checker has verified. */
  public static String html(String name, CertificateFile file, String claim, ShowOptions options) {
    Certificate certificate = file.certificate();
    Page page =
        new Page("Certificate " + name + " (" + Kinds.of(certificate).name() + ")")
            .finding(true, "Valid: " + claim + ".");
    witness(page.heading("The witness"), certificate, options).heading("Input files");
    if (file.sources().isEmpty()) {
      page.paragraph("The certificate names no files. It holds the whole problem itself.");
    } else {
      page.sources(file.sources());
      page.paragraph(
          "The certificate states these. To confirm that your files give its problem, run tracecert check with --against.");
    }
    return page.checkedBy(true).trusting(Questions.supportFor(certificate).trusted()).html();
  }

  /** Adds the witness to a page, as a picture and in words. */
  public static Page witness(Page page, Certificate certificate, ShowOptions options) {
    KindSupport<Certificate> support = Questions.supportFor(certificate);
    int most = options.all ? Integer.MAX_VALUE : MOST_CHARACTERS;
    Excerpt words = new Excerpt(most);
    support.describe(certificate, options, new PrintWriter(words));
    return page.picture(support.picture(certificate, options))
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
