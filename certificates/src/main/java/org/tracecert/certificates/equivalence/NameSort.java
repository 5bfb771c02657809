package org.tracecert.certificates.equivalence;

/** What a name stands for. A thread, a variable and a lock may have one name, and stay apart. */
public enum NameSort {
  THREAD,
  VARIABLE,
  LOCK,
  /** The operand, if any, of an event that concerns only its own thread. */
  LABEL
}
