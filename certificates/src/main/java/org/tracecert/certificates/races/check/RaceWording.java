package org.tracecert.certificates.races.check;

import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RacePairCertificate;

/** What the checker says that it has verified about races. */
final class RaceWording {
  private RaceWording() {}

  static String races(RaceClaim claim, int racy) {
    String found =
        racy == 0
            ? "none of the log's " + count(claim.log().size(), "event", "events") + " is racy"
            : "of the log's "
                + count(claim.log().size(), "event", "events")
                + ", exactly the "
                + count(racy, "listed is", "listed are")
                + " racy";
    return under(claim) + found + reorderings(claim);
  }

  static String audit(RaceClaim claim, int entries, RaceAuditCertificate.Verdict verdict) {
    return under(claim)
        + "of the report's "
        + count(entries, "entry", "entries")
        + " about the log's "
        + count(claim.log().size(), "event", "events")
        + ", "
        + count(entries - verdict.spurious().length, "is a race", "are races")
        + " and "
        + count(verdict.spurious().length, "is not", "are not")
        + ", and it misses "
        + count(verdict.missed().length, "racy event", "racy events")
        + reorderings(claim);
  }

  static String pair(RacePairCertificate.Problem problem, boolean racy, LockSections sections) {
    return (racy ? "a" : "no")
        + " correct reordering of the log's "
        + count(problem.log().size(), "event", "events")
        + " leaves both of events "
        + (problem.first() + 1)
        + " and "
        + (problem.second() + 1)
        + " next"
        + overlaps(sections);
  }

  private static String under(RaceClaim claim) {
    return "under " + JsonNames.of(claim.order()) + ", ";
  }

  private static String reorderings(RaceClaim claim) {
    RaceDefinition definition = claim.definition();
    boolean shown = claim.races().cuts().length > 0;
    return (shown ? "; for each race, a correct reordering leaves both accesses next" : "")
        + (definition == null ? "" : overlaps(definition.sections()));
  }

  private static String overlaps(LockSections sections) {
    return sections.overlapping()
        ? ", where sections of a lock that overlap in the log itself may overlap"
        : "";
  }

  private static String count(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }
}
