package org.tracecert.certificates.programs;

import org.tracecert.certificates.Certificate;

/** The final states of a While program. */
public record ProgramCertificate(
    ProgramProblem problem, ProgramVerdict verdict, ProgramWitness witness)
    implements Certificate {}
