package org.tracecert.certificates.equivalence.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;

/** The kinds of certificate about traces. */
public final class EquivalenceKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("equivalence", EquivalenceCertificate.class, EquivalenceChecker::check),
          new Kind<>("renaming", RenamingCertificate.class, RenamingChecker::check),
          new Kind<>("classes", ClassesCertificate.class, ClassesChecker::check),
          new Kind<>(
              "renamed-classes", RenamedClassesCertificate.class, ClassesChecker::checkRenamed),
          new Kind<>("normal-form", NormalFormCertificate.class, NormalFormChecker::check),
          new Kind<>("relation", RelationCertificate.class, RelationChecker::check));

  private EquivalenceKinds() {}
}
