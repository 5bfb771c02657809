package org.tracecert.certificates.judges;

/**
 * How much of a certificate's claim a judge is asked about.
 *
 * @param confirmed what holds if the judge agrees, as a clause
 * @param omitted what the judge is not asked, as a clause; empty if it is asked everything
 */
public record Scope(String confirmed, String omitted) {
  public static Scope whole(String confirmed) {
    return new Scope(confirmed, "");
  }

  public static Scope part(String confirmed, String omitted) {
    return new Scope(confirmed, omitted);
  }

  public boolean isWhole() {
    return omitted.isEmpty();
  }

  /** Words that complete "Z3 confirms". */
  public String words() {
    return isWhole()
        ? "that " + confirmed
        : "only part of the claim: that " + confirmed + ", but not that " + omitted;
  }
}
