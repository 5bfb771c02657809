package org.tracecert.cli.reach;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Labels that two threads can be at together. */
public final class ReachTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("reach", ReachCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new ReachView(), new AllPairsView());
  }
}
