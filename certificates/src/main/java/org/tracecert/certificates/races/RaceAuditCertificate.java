package org.tracecert.certificates.races;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Log;

/** What is wrong in a race detector's report. The witness has a race for every racy event. */
public record RaceAuditCertificate(Problem problem, Verdict verdict, RaceList witness)
    implements Certificate {

  /** Are these exactly the races of the log? */
  public record Problem(RaceOrder order, Log log, List<Entry> report) {}

  /** A reported race: an event, and the earlier event that it races with if the report names it. */
  public record Entry(int event, @Nullable Integer partner) {}

  /**
   * The report is right if both lists are empty.
   *
   * @param spurious the positions in the report of the entries that are no races, increasing
   * @param missed the racy events that no other entry has as its event, increasing
   */
  public record Verdict(int[] spurious, int[] missed) {}
}
