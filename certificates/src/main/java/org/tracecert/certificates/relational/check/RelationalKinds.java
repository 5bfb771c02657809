package org.tracecert.certificates.relational.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;

/** The kinds of certificate about litmus tests. Format 1 has other shapes under these names. */
public final class RelationalKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("litmus", 2, RelationalCertificate.class, RelationalChecker::check),
          new Kind<>("audit", 2, LogAuditCertificate.class, LogAuditChecker::check));

  private RelationalKinds() {}
}
