package org.tracecert.cli.litmus;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Question;

/** What this question adds to the command line. */
public final class LitmusQuestion implements Question {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("litmus", LitmusCommand.class), Map.entry("audit", AuditCommand.class));
  }

  @Override
  public List<KindSupport<?>> kinds() {
    return List.of(new LitmusSupport(), new AuditSupport());
  }
}
