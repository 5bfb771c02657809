package org.tracecert.certificates.judges;

/** A judge is missing, gave up, or is not able to take the question. The message says which. */
public final class NoOpinion extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoOpinion(String reason) {
    super(reason);
  }

  /** Refuses at once what the judge would not finish. The unit is a plural, such as "events". */
  public static void requireAtMost(long size, long limit, String judge, String unit) {
    if (size > limit) {
      throw new NoOpinion(
          judge + " takes at most " + limit + " " + unit + ", and this certificate has " + size);
    }
  }
}
