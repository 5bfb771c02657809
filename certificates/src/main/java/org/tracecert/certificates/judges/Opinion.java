package org.tracecert.certificates.judges;

/** A judge's answer. One that has none throws {@link NoOpinion}. */
public enum Opinion {
  ACCEPTS,
  REJECTS
}
