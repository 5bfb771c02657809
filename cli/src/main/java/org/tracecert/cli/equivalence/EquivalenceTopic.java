package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.Map;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Equivalence, normal forms and coherence. */
public final class EquivalenceTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("equiv", EquivCommand.class),
        Map.entry("classes", ClassesCommand.class),
        Map.entry("normalize", NormalizeCommand.class),
        Map.entry("relation", RelationCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(
        new EquivalenceView(),
        new RenamingView(),
        new ClassesView<>(ClassesCertificate.class),
        new ClassesView<>(RenamedClassesCertificate.class),
        new NormalFormView(),
        new RelationView());
  }
}
