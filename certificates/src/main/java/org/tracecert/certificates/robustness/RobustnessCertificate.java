package org.tracecert.certificates.robustness;

import org.tracecert.certificates.Certificate;

/** Whether a program is robust, with a closed set if it is and a violation if it is not. */
public record RobustnessCertificate(RobustnessProblem problem, Verdict verdict, Evidence witness)
    implements Certificate {

  /** The two answers. */
  public enum Verdict {
    ROBUST,
    NOT_ROBUST
  }
}
