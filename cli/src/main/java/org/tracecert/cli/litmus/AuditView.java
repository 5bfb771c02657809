package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.questions.litmus.AuditFindings;
import org.tracecert.questions.litmus.ExplainedOutcome;

/**
 * Shows what is wrong with an audited entry, and why.
 *
 * @param explanation explains the user's outcome or, given null, the entry's first wrong state
 */
record AuditView<C extends Certificate>(
    @Override Class<C> type,
    Function<C, AuditFindings> findings,
    BiFunction<C, @Nullable Input, ExplainedOutcome> explanation)
    implements CertificateView<C> {
  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public Headline headline(C certificate) {
    return Headline.either(findings.apply(certificate).confirmed(), "Confirmed", "Refuted");
  }

  @Override
  public void describe(Checked<C> checked, ShowOptions options, PrintWriter out) {
    findings.apply(checked.certificate()).lines().forEach(out::println);
    explain(checked, options).lines(options.all).forEach(out::println);
  }

  @Override
  public Picture picture(Checked<C> checked, ShowOptions options) {
    return ExecutionGraph.of(explain(checked, options));
  }

  private ExplainedOutcome explain(Checked<C> checked, ShowOptions options) {
    return explanation.apply(checked.certificate(), LitmusView.outcome(options));
  }
}
