package org.tracecert.certificates.programs;

/** Which instructions of a While program may overtake which. */
public enum ReorderingModel {
  /** Assignments and tests overtake the assignments that they do not depend on (thesis, §5.4). */
  WHILE,
  /** Nothing is reordered. */
  SC,
  /** Stores wait in a buffer, and later loads and stores overtake them (thesis, §5.7). */
  TSO,
  /** Dependencies, barriers and common addresses keep their order (thesis, chapter 6). */
  ARMV8;

  /** Whether threads compute in registers, and reach shared memory by loads and stores. */
  public boolean hasLoadsAndStores() {
    return this == TSO || this == ARMV8;
  }
}
