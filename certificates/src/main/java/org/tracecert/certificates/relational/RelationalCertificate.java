package org.tracecert.certificates.relational;

import org.tracecert.certificates.Certificate;

/** The final states of a litmus test, with the proof that it has these and no others. */
public record RelationalCertificate(
    RelationalProblem problem, RelationalVerdict verdict, RelationalWitness witness)
    implements Certificate {}
