package org.tracecert.certificates.programs.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.programs.ProgramCertificate;

/** The kinds of certificate of this question. */
public final class ProgramsKinds {
  public static final List<Kind<?>> ALL =
      List.of(new Kind<>("run", ProgramCertificate.class, ProgramChecker::check));

  private ProgramsKinds() {}
}
