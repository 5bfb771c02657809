package org.tracecert.certificates.equivalence;

/** The built-in relations on recorded executions. */
public enum LogRelation {
  MEMORY,
  TSO
}
