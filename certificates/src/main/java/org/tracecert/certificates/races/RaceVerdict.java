package org.tracecert.certificates.races;

/** Whether a log has a race, or whether a pair is one. */
public enum RaceVerdict {
  RACE_FREE,
  RACY
}
