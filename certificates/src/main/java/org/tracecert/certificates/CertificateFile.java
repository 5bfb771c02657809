package org.tracecert.certificates;

import java.util.List;
import org.tracecert.certificates.check.Kinds;

/**
 * What a certificate file holds. The sources, and the warnings that reading them gave, are a record
 * of origin and no part of the claim.
 */
public record CertificateFile(
    Certificate certificate, List<Source> sources, List<String> warnings) {
  public CertificateFile(Certificate certificate, List<Source> sources) {
    this(certificate, sources, List.of());
  }

  /** The name of the kind, such as {@code equivalence}. */
  public String kind() {
    return Kinds.of(certificate).name();
  }
}
