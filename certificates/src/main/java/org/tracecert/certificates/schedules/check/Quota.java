package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

/** Counts what the checker builds, and rejects the certificate past a limit. */
public final class Quota {
  private final String rule;
  private final long limit;
  private final String unit;
  private long spent;

  /** The unit is a plural, such as "holes". */
  public Quota(String rule, long limit, String unit) {
    this.rule = rule;
    this.limit = limit;
    this.unit = unit;
  }

  public void spend(long more) {
    spent += more;
    require(spent <= limit, rule, "there are more than %s %s", limit, unit);
  }
}
