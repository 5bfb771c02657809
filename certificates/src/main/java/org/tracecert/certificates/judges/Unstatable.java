package org.tracecert.certificates.judges;

/** An unchecked certificate is too malformed to be put to a judge: it states no claim. */
public final class Unstatable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unstatable(String reason) {
    super(reason);
  }

  public static void unless(boolean wellFormed, String reason) {
    if (!wellFormed) {
      throw new Unstatable(reason);
    }
  }
}
