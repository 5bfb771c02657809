package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.litmus.ExplainedOutcome;

/**
 * Shows a litmus test's states, and why an outcome is allowed or forbidden.
 *
 * @param explanation explains the user's outcome or, given null, the one that the test looks for
 */
record LitmusView<C extends Certificate>(
    @Override Class<C> type,
    Function<C, TestResult> result,
    BiFunction<C, @Nullable Input, ExplainedOutcome> explanation)
    implements CertificateView<C> {
  private static final int SHOWN_STATES = 32;

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public Headline headline(C certificate) {
    return Headline.plain("The final states");
  }

  @Override
  public void describe(Checked<C> checked, ShowOptions options, PrintWriter out) {
    ExplainedOutcome outcome = explanation.apply(checked.certificate(), outcome(options));
    listStates(result.apply(checked.certificate()), options.all, out);
    outcome.lines(options.all).forEach(out::println);
  }

  @Override
  public Picture picture(Checked<C> checked, ShowOptions options) {
    return ExecutionGraph.of(explanation.apply(checked.certificate(), outcome(options)));
  }

  static @Nullable Input outcome(ShowOptions options) {
    return options.outcome == null ? null : Input.ofText("--outcome", options.outcome);
  }

  private static void listStates(TestResult result, boolean all, PrintWriter out) {
    List<long[]> states = result.states();
    int shown = all ? states.size() : Math.min(SHOWN_STATES, states.size());
    out.println("Final states:" + (states.isEmpty() ? " none" : ""));
    for (long[] state : states.subList(0, shown)) {
      out.println("  " + Printable.line(result.brief().state(state)));
    }
    if (shown < states.size()) {
      out.println("  and " + (states.size() - shown) + " more (see --all)");
    }
    result.flags().forEach(flag -> out.println("Flag " + Printable.line(flag)));
  }
}
