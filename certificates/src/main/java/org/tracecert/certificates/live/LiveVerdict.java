package org.tracecert.certificates.live;

/** Whether there is a run. */
public enum LiveVerdict {
  NONE,
  FOUND
}
