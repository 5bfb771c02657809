package org.tracecert.cli;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.cli.atomicity.AtomicityTopic;
import org.tracecert.cli.equivalence.EquivalenceTopic;
import org.tracecert.cli.expressions.ExpressionsTopic;
import org.tracecert.cli.litmus.LitmusTopic;
import org.tracecert.cli.live.LiveTopic;
import org.tracecert.cli.programs.ProgramsTopic;
import org.tracecert.cli.races.RacesTopic;
import org.tracecert.cli.reach.ReachTopic;
import org.tracecert.cli.record.RecordTopic;
import org.tracecert.cli.robustness.RobustnessTopic;
import org.tracecert.cli.schedules.SchedulesTopic;

/** Every topic, one line each. */
public final class Topics {
  static final List<Topic> ALL =
      List.of(
          new EquivalenceTopic(),
          new RacesTopic(),
          new AtomicityTopic(),
          new RecordTopic(),
          new ExpressionsTopic(),
          new ProgramsTopic(),
          new LitmusTopic(),
          new RobustnessTopic(),
          new SchedulesTopic(),
          new ReachTopic(),
          new LiveTopic());

  private Topics() {}

  @SuppressWarnings("unchecked") // The filter has tested the type.
  public static <C extends Certificate> CertificateView<C> viewOf(Checked<C> checked) {
    return (CertificateView<C>)
        ALL.stream()
            .flatMap(topic -> topic.views().stream())
            .filter(view -> view.type().isInstance(checked.certificate()))
            .findFirst()
            .orElseThrow();
  }
}
