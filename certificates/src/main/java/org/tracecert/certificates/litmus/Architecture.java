package org.tracecert.certificates.litmus;

/** The instruction set that a test was written for. */
public enum Architecture {
  AARCH64,
  /** Both {@code X86} and {@code X86_64}. */
  X86
}
