package org.tracecert.certificates.reach;

/** A label, as met by one thread in its own body or in a procedure that it calls. */
public record Location(String thread, String label) {
  @Override
  public String toString() {
    return thread + ":" + label;
  }
}
