package org.tracecert.cli.robustness;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Robustness against store buffers, and fences. */
public final class RobustnessTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("robust", RobustCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new RobustnessView(), new FencesView());
  }
}
