package org.tracecert.certificates.robustness;

/** The memory models. */
public enum Buffering {
  /** One store buffer per thread. */
  TSO,
  /** One store buffer per thread and address. */
  PSO
}
