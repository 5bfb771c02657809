package org.tracecert.cli;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.cli.equivalence.EquivalenceQuestion;
import org.tracecert.cli.expressions.ExpressionsQuestion;
import org.tracecert.cli.litmus.LitmusQuestion;
import org.tracecert.cli.live.LiveQuestion;
import org.tracecert.cli.programs.ProgramsQuestion;
import org.tracecert.cli.reach.ReachQuestion;
import org.tracecert.cli.robustness.RobustnessQuestion;
import org.tracecert.cli.schedules.SchedulesQuestion;

/** Every question, one line each. */
public final class Questions {
  static final List<Question> ALL =
      List.of(
          new EquivalenceQuestion(),
          new ExpressionsQuestion(),
          new ProgramsQuestion(),
          new LitmusQuestion(),
          new RobustnessQuestion(),
          new SchedulesQuestion(),
          new ReachQuestion(),
          new LiveQuestion());

  private Questions() {}

  /** The support for this certificate's kind. */
  @SuppressWarnings("unchecked") // The filter has tested the type.
  public static <C extends Certificate> KindSupport<C> supportFor(C certificate) {
    return (KindSupport<C>)
        ALL.stream()
            .flatMap(question -> question.kinds().stream())
            .filter(kind -> kind.type().isInstance(certificate))
            .findFirst()
            .orElseThrow();
  }
}
