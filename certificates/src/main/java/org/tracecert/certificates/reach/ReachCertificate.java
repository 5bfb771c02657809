package org.tracecert.certificates.reach;

import org.tracecert.certificates.Certificate;

/** A run that brings two threads to two labels, or a closed set which shows that none does. */
public record ReachCertificate(ReachProblem problem, ReachVerdict verdict, ReachWitness witness)
    implements Certificate {}
