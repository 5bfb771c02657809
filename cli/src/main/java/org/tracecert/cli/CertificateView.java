package org.tracecert.cli;

import java.io.PrintWriter;
import java.util.Set;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;

/** How {@code show} presents the witness of one kind of certificate. */
public interface CertificateView<C extends Certificate> {
  Class<C> type();

  /** Which of the {@link ShowOptions#particular} options this kind heeds. */
  default Set<String> showOptions() {
    return Set.of();
  }

  /** What the certificate finds. */
  Headline headline(C certificate);

  /** The witness in words. */
  void describe(Checked<C> checked, ShowOptions options, PrintWriter out);

  /** The part of the witness that matters. */
  Picture picture(Checked<C> checked, ShowOptions options);
}
