package org.tracecert.certificates.races.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Case;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.EitherSection;
import org.tracecert.certificates.races.RacePairCertificate.OtherWrite;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RaceVerdict;

/** Each rule about one pair rejects a forgery of its own. */
class RacePairForgeryTest {
  private static final String REVERSED = "A:acq(l) A:w(x) A:rel(l) B:acq(l) B:rel(l) B:r(x)";
  private static final String LOCKED = "A:acq(l) A:w(x) A:rel(l) B:acq(l) B:w(x) B:rel(l)";
  private static final Case SECTIONS = new EitherSection(0, 3);
  private static final Case FIRST_ENDS = cycle(6, 1, 2, 3, 6);
  private static final Case SECOND_ENDS = cycle(6, 4, 5, 0, 6);

  @Test
  void sectionsMayChangeTheirOrderButNotOverlap() {
    assertThat(assertValid(racy(REVERSED, 1, 5, 4, 0)))
        .isEqualTo("a correct reordering of the log's 6 events leaves both of events 2 and 6 next");
    assertRejected("reordering-lock", racy(REVERSED, 1, 5, 0, 4));
    assertRejected("reordering-lock", racy(REVERSED, 1, 5, 3, 0, 4));
    assertRejected("reordering-next", racy(REVERSED, 1, 5, 4));
    assertRejected("turn", racy(REVERSED, 1, 5, 4, 3, 0));
  }

  @Test
  void aReadKeepsItsWrite() {
    String log = "A:vw(f) B:vr(f) A:vw(f) A:w(x) B:w(x)";
    assertValid(racy(log, 3, 4, 0, 1, 2));
    assertRejected("reordering-read", racy(log, 3, 4, 2, 1));
  }

  @Test
  void aRefutationCoversEveryCase() {
    assertThat(assertValid(free(LOCKED, 1, 4, SECTIONS, FIRST_ENDS, SECOND_ENDS)))
        .startsWith("no correct");
    assertRejected("all-cases", free(LOCKED, 1, 4, SECTIONS, FIRST_ENDS));
    assertRejected(
        "no-spare-case", free(LOCKED, 1, 4, SECTIONS, FIRST_ENDS, SECOND_ENDS, SECOND_ENDS));
  }

  @Test
  void aCaseKnowsOnlyItsOwnAssumption() {
    assertRejected("cycle-step", free(REVERSED, 1, 5, SECTIONS, FIRST_ENDS, FIRST_ENDS));
    assertRejected("cycle-step", free(REVERSED, 1, 5, FIRST_ENDS));
  }

  @Test
  void aPathComesBackAndLeadsToTheEnd() {
    assertRejected("cycle-shape", free(REVERSED, 1, 5, cycle(3, 4, 6)));
    assertRejected("cycle-shape", free(LOCKED, 1, 4, SECTIONS, cycle(1, 2, 3, 6, 1), SECOND_ENDS));
  }

  @Test
  void onlySectionsThatExcludeEachOtherAreSplit() {
    String shared = LOCKED.replace("acq", "racq").replace("rel", "rrel");
    String twoLocks = "A:acq(l) A:w(x) A:rel(l) B:acq(m) B:w(x) B:rel(m)";
    for (String log : List.of(shared, twoLocks)) {
      assertRejected("case-sections", free(log, 1, 4, SECTIONS, FIRST_ENDS, SECOND_ENDS));
    }
  }

  @Test
  void aReadIsNotSplitOnItsOwnWrite() {
    String log = "A:w(y) B:r(y) A:w(x) B:w(x)";
    Case[] tree = {new OtherWrite(1, 0), cycle(4, 1, 4), cycle(0, 1, 0, 4), cycle(0, 0, 4)};
    assertRejected("case-write", free(log, 2, 3, tree));
  }

  @Test
  void theVerdictFitsTheWitnessAndThePairConflicts() {
    RacePairCertificate valid = racy(REVERSED, 1, 5, 4, 0);
    assertRejected(
        "verdict",
        new RacePairCertificate(valid.problem(), RaceVerdict.RACE_FREE, valid.witness()));
    assertRejected("race-conflict", racy("A:r(x) B:r(x)", 0, 1));
  }

  private static Case cycle(int... path) {
    return new Cycle(path);
  }

  private static RacePairCertificate racy(String log, int first, int second, int... turns) {
    return new RacePairCertificate(
        new RacePairCertificate.Problem(RaceSamples.log(log), first, second),
        RaceVerdict.RACY,
        new Turns(turns));
  }

  private static RacePairCertificate free(String log, int first, int second, Case... cases) {
    return new RacePairCertificate(
        new RacePairCertificate.Problem(RaceSamples.log(log), first, second),
        RaceVerdict.RACE_FREE,
        new Refutation(List.of(cases)));
  }
}
