package org.tracecert.certificates.robustness.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;

/** The kinds of certificate of this question. */
public final class RobustnessKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("robustness", RobustnessCertificate.class, RobustnessChecker::check),
          new Kind<>("fences", FencesCertificate.class, FencesChecker::check));

  private RobustnessKinds() {}
}
