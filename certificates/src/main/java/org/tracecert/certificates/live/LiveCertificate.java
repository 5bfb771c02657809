package org.tracecert.certificates.live;

import org.tracecert.certificates.Certificate;

/** Whether a lock program has a strongly fair run with an objective, and why. */
public record LiveCertificate(LiveProblem problem, LiveVerdict verdict, LiveWitness witness)
    implements Certificate {}
