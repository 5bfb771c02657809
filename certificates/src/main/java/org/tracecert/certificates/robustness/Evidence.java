package org.tracecert.certificates.robustness;

/** What settles whether a program is robust. */
public sealed interface Evidence permits ClosedSet, MachineStates, Violation {}
