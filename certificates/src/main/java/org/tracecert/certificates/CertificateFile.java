package org.tracecert.certificates;

import java.util.List;
import org.tracecert.certificates.check.Kinds;

/** What a certificate file holds. */
public record CertificateFile(Certificate certificate, List<Source> sources) {
  /** The name of the kind, such as {@code equivalence}. */
  public String kind() {
    return Kinds.of(certificate).name();
  }
}
