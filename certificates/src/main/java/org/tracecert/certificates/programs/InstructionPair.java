package org.tracecert.certificates.programs;

/** In a user's relation: the instruction {@code later} may overtake {@code earlier}. */
public record InstructionPair(int earlier, int later) {}
