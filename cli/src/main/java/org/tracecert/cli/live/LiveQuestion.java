package org.tracecert.cli.live;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Question;

/** What this question adds to the command line. */
public final class LiveQuestion implements Question {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("live", LiveCommand.class));
  }

  @Override
  public List<KindSupport<?>> kinds() {
    return List.of(new LiveSupport());
  }
}
