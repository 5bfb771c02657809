package org.tracecert.certificates.reach;

/** Whether two threads can be at two labels at once. */
public enum ReachVerdict {
  UNREACHABLE,
  REACHABLE
}
