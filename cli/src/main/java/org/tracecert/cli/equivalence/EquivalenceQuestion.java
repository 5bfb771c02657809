package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Question;

/** Equivalence, normal forms and coherence. */
public final class EquivalenceQuestion implements Question {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("equiv", EquivCommand.class),
        Map.entry("normalize", NormalizeCommand.class),
        Map.entry("relation", RelationCommand.class));
  }

  @Override
  public List<KindSupport<?>> kinds() {
    return List.of(new EquivalenceSupport(), new NormalFormSupport(), new RelationSupport());
  }
}
