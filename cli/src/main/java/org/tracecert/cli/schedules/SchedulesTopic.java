package org.tracecert.cli.schedules;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** The schedules of PV programs. */
public final class SchedulesTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("schedules", SchedulesCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new SchedulesView());
  }
}
