package org.tracecert.cli.reach;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Question;

/** What this question adds to the command line. */
public final class ReachQuestion implements Question {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("reach", ReachCommand.class));
  }

  @Override
  public List<KindSupport<?>> kinds() {
    return List.of(new ReachSupport(), new AllPairsSupport());
  }
}
