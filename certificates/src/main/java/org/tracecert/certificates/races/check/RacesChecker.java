package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;

/** The rules for a log's racy events, and for the audit of a report about them. */
final class RacesChecker {
  private RacesChecker() {}

  static String check(RacesCertificate certificate) {
    return check(certificate, CutRules.MOST_REPLAYED);
  }

  static String check(RacesCertificate certificate, long mostReplayed) {
    RacesCertificate.Problem problem = certificate.problem();
    RaceClaim claim = RaceClaim.of(problem.order(), problem.log(), certificate.witness());
    int racy = claim.races().events().length;
    require(
        racy > 0 == (certificate.verdict() == RaceVerdict.RACY),
        "verdict",
        "the witness is for the other verdict");
    require(racyEvents(claim).cardinality() == racy, "race-repeated", "an event is listed twice");
    claim.verify(new long[0], mostReplayed);
    return RaceWording.races(claim, racy);
  }

  static String check(RaceAuditCertificate certificate) {
    RaceAuditCertificate.Problem problem = certificate.problem();
    Log log = problem.log();
    RaceClaim claim = RaceClaim.of(problem.order(), log, certificate.witness());
    BitSet racy = racyEvents(claim);
    BitSet missed = racyEvents(claim);
    long[] races = new long[claim.races().events().length];
    Arrays.setAll(
        races, r -> RaceClaim.key(claim.races().events()[r], claim.races().partners()[r]));
    IntStream.Builder spurious = IntStream.builder();
    LongStream.Builder denied = LongStream.builder();
    for (int position = 0; position < problem.report().size(); position++) {
      int event = problem.report().get(position).event();
      Integer partner = problem.report().get(position).partner();
      require(
          event >= 0 && event < log.size(), "report-event", "the log has no event %d", event + 1);
      boolean confirmed = racy.get(event);
      if (partner != null) {
        RaceDefinition.requireConflict(log, partner, event);
        confirmed = Arrays.binarySearch(races, RaceClaim.key(event, partner)) >= 0;
        if (!confirmed) {
          denied.add(RaceClaim.key(event, partner));
        }
      }
      if (confirmed) {
        missed.clear(event);
      } else {
        spurious.add(position);
      }
    }
    RaceAuditCertificate.Verdict verdict = certificate.verdict();
    require(
        Arrays.equals(verdict.spurious(), spurious.build().toArray()),
        "audit-spurious",
        "the spurious entries are not those that the witness has no race for");
    require(
        Arrays.equals(verdict.missed(), missed.stream().toArray()),
        "audit-missed",
        "the missed events are not the racy ones without a confirmed entry");
    claim.verify(denied.build().sorted().toArray(), CutRules.MOST_REPLAYED);
    return RaceWording.audit(claim, problem.report().size(), verdict);
  }

  private static BitSet racyEvents(RaceClaim claim) {
    BitSet racy = new BitSet();
    Arrays.stream(claim.races().events()).forEach(racy::set);
    return racy;
  }
}
