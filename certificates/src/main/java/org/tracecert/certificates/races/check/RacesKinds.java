package org.tracecert.certificates.races.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacesCertificate;

/** The kinds of certificate about races. */
public final class RacesKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("races", RacesCertificate.class, RacesChecker::check),
          new Kind<>("race-pair", RacePairCertificate.class, RacePairChecker::check),
          new Kind<>("race-audit", RaceAuditCertificate.class, RacesChecker::check));

  private RacesKinds() {}
}
