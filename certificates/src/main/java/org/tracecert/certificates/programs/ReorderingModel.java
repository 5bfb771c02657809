package org.tracecert.certificates.programs;

/** Which instructions of a While program may overtake which. */
public enum ReorderingModel {
  /** Assignments and tests overtake the assignments that they do not depend on (thesis, §5.4). */
  WHILE,
  /** Nothing is reordered. */
  SC,
  /** Stores wait in a buffer, and later loads and stores overtake them (thesis, §5.7). */
  TSO
}
