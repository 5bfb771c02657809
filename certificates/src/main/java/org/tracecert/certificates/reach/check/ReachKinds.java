package org.tracecert.certificates.reach.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;

/** The kinds of certificate of this question. */
public final class ReachKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("reach", ReachCertificate.class, ReachChecker::check),
          new Kind<>("reach-all", AllPairsCertificate.class, AllPairsChecker::check));

  private ReachKinds() {}
}
