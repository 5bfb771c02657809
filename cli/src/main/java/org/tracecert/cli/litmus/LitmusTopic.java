package org.tracecert.cli.litmus;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Litmus tests, and audits of their logs. */
public final class LitmusTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("litmus", LitmusCommand.class), Map.entry("audit", AuditCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new LitmusView(), new AuditView());
  }
}
