package org.tracecert.certificates.races;

/** What keeps two conflicting accesses from being a race. */
public enum RaceOrder {
  /** Happens-before orders them. */
  HB,
  /** Schedulable happens-before orders them. */
  SHB,
  /** No correct reordering that keeps the order of each lock's sections leaves both next. */
  SYNCP
}
