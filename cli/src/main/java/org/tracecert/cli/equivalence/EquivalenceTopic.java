package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Equivalence, normal forms and coherence. */
public final class EquivalenceTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("equiv", EquivCommand.class),
        Map.entry("normalize", NormalizeCommand.class),
        Map.entry("relation", RelationCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new EquivalenceView(), new NormalFormView(), new RelationView());
  }
}
