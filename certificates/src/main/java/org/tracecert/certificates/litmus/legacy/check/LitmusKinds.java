package org.tracecert.certificates.litmus.legacy.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;

/** The kinds of certificate of this question in format 1. */
public final class LitmusKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("litmus", LitmusCertificate.class, LitmusChecker::check),
          new Kind<>("audit", AuditCertificate.class, AuditChecker::check));

  private LitmusKinds() {}
}
