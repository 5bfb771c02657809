package org.tracecert.certificates.litmus;

import org.tracecert.certificates.Certificate;

/** The final states of a litmus test, with the proof that it has these and no others. */
public record LitmusCertificate(LitmusProblem problem, LitmusVerdict verdict, LitmusWitness witness)
    implements Certificate {}
