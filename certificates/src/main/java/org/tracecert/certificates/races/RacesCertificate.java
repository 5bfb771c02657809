package org.tracecert.certificates.races;

import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Log;

/** The events of the witness are racy, and no other is. The witness has one race for each. */
public record RacesCertificate(Problem problem, RaceVerdict verdict, RaceList witness)
    implements Certificate {

  /** Which events of the log are in a race with an earlier one? */
  public record Problem(RaceOrder order, Log log) {}
}
