package org.tracecert.cli.live;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Fair runs of lock programs. */
public final class LiveTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("live", LiveCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new LiveView());
  }
}
