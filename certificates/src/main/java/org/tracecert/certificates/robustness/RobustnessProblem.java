package org.tracecert.certificates.robustness;

/** Is the happens-before relation of every computation of the program free of cycles? */
public record RobustnessProblem(Buffering model, TransitionProgram program) {}
