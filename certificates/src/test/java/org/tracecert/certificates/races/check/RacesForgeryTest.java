package org.tracecert.certificates.races.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;

/** Each rule about lists of races rejects a forgery of its own. */
class RacesForgeryTest {
  private static final String TWO_WRITES = "A:w(x) B:w(x)";
  private static final String HIDDEN = "A:w(x) A:acq(l) A:rel(l) B:acq(l) B:rel(l) B:w(x)";
  private static final String LOCKED = "A:acq(l) A:w(x) A:rel(l) B:acq(l) B:w(x) B:rel(l)";
  private static final String FLAGGED = "A:w(x) A:vw(f) B:vr(f) B:w(x)";

  @Test
  void trueClaimsAreWordedWithTheirOrder() {
    assertThat(assertValid(races(RaceOrder.HB, HIDDEN)))
        .isEqualTo("under hb, none of the log's 6 events is racy");
    assertThat(assertValid(races(RaceOrder.SYNCP, HIDDEN, race(0, 5, 4))))
        .isEqualTo(
            "under syncp, of the log's 6 events, exactly the 1 listed is racy; for each race, a"
                + " correct reordering leaves both accesses next");
  }

  @Test
  void sectionsThatOverlapInTheLogAreNamedInTheStatement() {
    assertThat(
            assertValid(
                races(RaceOrder.SYNCP, "A:acq(l) B:acq(l) A:w(x) B:w(x)", race(2, 3, 0, 1))))
        .endsWith("where sections of a lock that overlap in the log itself may overlap");
  }

  @ParameterizedTest
  @EnumSource
  void aDroppedRaceIsRejected(RaceOrder order) {
    assertValid(races(order, TWO_WRITES, race(0, 1)));
    assertRejected("race-missing", races(order, TWO_WRITES));
    assertRejected("race-missing", races(order, "A:r(x) B:r(x) B:w(x)"));
    assertRejected("race-missing", races(order, "A:w(x) B:w(x) B:r(x)", race(0, 1)));
    assertRejected("race-missing", races(order, "A:racq(l) A:w(x) A:rrel(l) B:racq(l) B:r(x)"));
  }

  @Test
  void aRaceThatOnlyAReorderingShowsCannotBeDropped() {
    assertRejected("race-missing", races(RaceOrder.SYNCP, HIDDEN));
  }

  @Test
  void anAddedRaceIsRejected() {
    assertRejected("race-ordered", races(RaceOrder.HB, HIDDEN, race(0, 5)));
    assertRejected("race-ordered", races(RaceOrder.SHB, HIDDEN, race(0, 5, 4)));
    assertRejected("race-ordered", races(RaceOrder.HB, FLAGGED, race(0, 3)));
  }

  @Test
  void aReorderingThatSharesALockIsRejected() {
    assertCutRejected(
        "reordering-lock", "cut-lock", races(RaceOrder.SYNCP, LOCKED, race(1, 4, 0, 3)));
  }

  @Test
  void aReorderingThatChangesAReadsWriteIsRejected() {
    assertCutRejected(
        "reordering-read", "cut-past", races(RaceOrder.SYNCP, FLAGGED, race(0, 3, 2)));
  }

  @Test
  void aReorderingThatSkipsAForkIsRejected() {
    assertCutRejected(
        "reordering-thread",
        "cut-past",
        races(RaceOrder.SYNCP, "A:w(x) A:fork(B) B:r(y) B:w(x)", race(0, 3, 2)));
  }

  @Test
  void bothAccessesHaveToBeNext() {
    for (RacesCertificate forged :
        List.of(
            races(RaceOrder.SYNCP, TWO_WRITES, race(0, 1, 0)),
            races(RaceOrder.SYNCP, HIDDEN, race(0, 5)),
            races(RaceOrder.SYNCP, "A:w(x) A:fork(B) B:w(x)", race(0, 2)))) {
      assertCutRejected("reordering-next", "reordering-next", forged);
    }
  }

  @Test
  void aCutHasOnePositionForEachThread() {
    assertRejected("cut-thread", races(RaceOrder.SYNCP, HIDDEN, race(0, 5, 3, 4)));
    assertRejected("cut-shape", races(RaceOrder.SYNCP, HIDDEN, race(0, 5, 6)));
  }

  @Test
  void theListIsOneOfConflictingPairsInOrder() {
    assertRejected("race-conflict", races(RaceOrder.HB, "A:r(x) B:r(x)", race(0, 1)));
    assertRejected("race-conflict", races(RaceOrder.HB, "A:vw(x) B:w(x)", race(0, 1)));
    assertRejected("race-conflict", races(RaceOrder.HB, TWO_WRITES, race(1, 0)));
    String three = "A:w(x) B:w(x) C:w(x)";
    assertRejected("race-order", races(RaceOrder.HB, three, race(0, 2), race(0, 1)));
    assertRejected("race-repeated", races(RaceOrder.HB, three, race(0, 1), race(0, 2), race(1, 2)));
  }

  @Test
  void theVerdictAndTheShapeFitTheList() {
    RacesCertificate valid = races(RaceOrder.SHB, TWO_WRITES, race(0, 1));
    assertRejected(
        "verdict", new RacesCertificate(valid.problem(), RaceVerdict.RACE_FREE, valid.witness()));
    assertRejected(
        "race-shape",
        new RacesCertificate(valid.problem(), RaceVerdict.RACY, list(RaceOrder.HB, race(0, 1))));
  }

  @Test
  void anAuditSaysWhatTheRacesMakeOfTheReport() {
    int[] none = {};
    int[] first = {0};
    List<Entry> wrong = List.of(new Entry(0, null));
    assertThat(assertValid(audit(wrong, first, new int[] {1, 2})))
        .isEqualTo(
            "under hb, of the report's 1 entry about the log's 3 events, 0 are races and 1 is not,"
                + " and it misses 2 racy events");
    assertRejected("audit-spurious", audit(wrong, none, new int[] {1, 2}));
    assertRejected("audit-missed", audit(wrong, first, new int[] {1}));
    assertRejected("report-event", audit(List.of(new Entry(3, null)), first, new int[] {1, 2}));
    assertRejected("race-denied", audit(List.of(new Entry(2, 0)), first, new int[] {1, 2}));
  }

  /** Once by a replay, and once by the pasts, as for a large certificate. */
  private static void assertCutRejected(String byReplay, String byPasts, RacesCertificate forged) {
    assertRejected(byReplay, forged);
    assertThatThrownBy(() -> RacesChecker.check(forged, 0)).hasMessageStartingWith(byPasts + ":");
  }

  private static RaceAuditCertificate audit(List<Entry> report, int[] spurious, int[] missed) {
    return new RaceAuditCertificate(
        new RaceAuditCertificate.Problem(
            RaceOrder.HB, RaceSamples.log("A:w(x) B:w(x) C:w(x)"), report),
        new RaceAuditCertificate.Verdict(spurious, missed),
        list(RaceOrder.HB, race(0, 1), race(1, 2)));
  }

  /** The earlier event, the later one, and the cut. */
  private static int[] race(int... numbers) {
    return numbers;
  }

  private static RacesCertificate races(RaceOrder order, String events, int[]... races) {
    return new RacesCertificate(
        new RacesCertificate.Problem(order, RaceSamples.log(events)),
        races.length == 0 ? RaceVerdict.RACE_FREE : RaceVerdict.RACY,
        list(order, races));
  }

  private static RaceList list(RaceOrder order, int[]... races) {
    return new RaceList(
        Arrays.stream(races).mapToInt(race -> race[1]).toArray(),
        Arrays.stream(races).mapToInt(race -> race[0]).toArray(),
        Arrays.stream(races)
            .filter(race -> order != RaceOrder.HB)
            .map(race -> Arrays.copyOfRange(race, 2, race.length))
            .toArray(int[][]::new));
  }
}
