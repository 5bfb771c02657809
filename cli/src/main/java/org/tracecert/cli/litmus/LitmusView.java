package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LogWriter;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.questions.litmus.ExplainedOutcome;

/** Shows a litmus test's states, and why an outcome is allowed or forbidden. */
final class LitmusView implements CertificateView<LitmusCertificate> {
  private static final int SHOWN_STATES = 32;

  @Override
  public Class<LitmusCertificate> type() {
    return LitmusCertificate.class;
  }

  @Override
  public Headline headline(LitmusCertificate certificate) {
    return Headline.plain("The final states");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(Checked<LitmusCertificate> checked, ShowOptions options, PrintWriter out) {
    ExplainedOutcome outcome = ExplainedOutcome.of(checked.certificate(), outcome(options));
    listStates(checked.certificate(), options.all, out);
    outcome.lines(options.all).forEach(out::println);
  }

  @Override
  public Picture picture(Checked<LitmusCertificate> checked, ShowOptions options) {
    return ExecutionGraph.of(ExplainedOutcome.of(checked.certificate(), outcome(options)));
  }

  static @Nullable Input outcome(ShowOptions options) {
    return options.outcome == null ? null : Input.ofText("--outcome", options.outcome);
  }

  private static void listStates(LitmusCertificate certificate, boolean all, PrintWriter out) {
    StateText spelling = StateText.brief(certificate.problem());
    List<long[]> states = LogWriter.ordered(certificate.problem(), certificate.verdict());
    int shown = all ? states.size() : Math.min(SHOWN_STATES, states.size());
    out.println("Final states:" + (states.isEmpty() ? " none" : ""));
    for (long[] state : states.subList(0, shown)) {
      out.println("  " + Printable.line(spelling.state(state)));
    }
    if (shown < states.size()) {
      out.println("  and " + (states.size() - shown) + " more (see --all)");
    }
  }
}
