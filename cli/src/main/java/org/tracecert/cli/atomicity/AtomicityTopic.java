package org.tracecert.cli.atomicity;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Atomicity of blocks. */
public final class AtomicityTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("atomicity", AtomicityCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new AtomicityView());
  }
}
