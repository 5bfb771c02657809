package org.tracecert.certificates.litmus;

/** A memory model. {@code SC} suits every architecture, the others their own. */
public enum Model {
  SC,
  TSO,
  PSO,
  ARMV8
}
