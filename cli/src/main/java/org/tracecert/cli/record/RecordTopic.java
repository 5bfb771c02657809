package org.tracecert.cli.record;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** The recorder. It makes logs, and no certificates. */
public final class RecordTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("record", RecordCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of();
  }
}
