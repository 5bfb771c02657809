package org.tracecert.certificates.equivalence.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.equivalence.BruteForceRenamings.rings;
import static org.tracecert.certificates.equivalence.TraceSamples.word;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.equivalence.BruteForceRenamings;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.NoRenaming;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.equivalence.RenamingCertificate.Renamed;
import org.tracecert.certificates.equivalence.RenamingCertificate.Split;
import org.tracecert.certificates.equivalence.TraceSamples;

class RenamingForgeryTest {
  private static final Moves NONE = new Moves(new int[0], new int[0]);
  private static final Moves SWAP = new Moves(new int[] {1}, new int[] {0});
  private static final Refinement LEAF = new Refinement(3, null);

  @Test
  void eachSortIsRenamedApart() {
    assertThat(
            assertValid(
                renamed(
                    "a|w(a)|1 b|acq(a)|2 b|join(a)|3", "T|acq(m)|2 U|w(x)|1 T|join(U)|3", SWAP)))
        .contains("are equivalent up to a one-to-one renaming of threads, variables and locks");
  }

  @ParameterizedTest
  @CsvSource({
    "one-to-one, T1|r(x)|1 T2|r(x)|1, T1|r(x)|1 T1|r(x)|1",
    "one-to-one, T1|r(x)|1 T1|r(y)|1, T1|r(x)|1 T1|r(x)|1",
    "one-to-one, T1|req(l)|1 T1|acq(m)|1, T1|req(l)|1 T1|acq(l)|1",
    "one-to-one, T1|fork(T2)|1 T3|end|1, T1|fork(T2)|1 T2|end|1",
    "result, T1|r(x)|1, T1|vr(x)|1",
    "result, T1|r(x)|1, T1|r(x)|2",
    "result, T1|r(x)|1|a, T1|r(x)|1|b",
    "result, T1|begin(a)|1, T1|begin(b)|1",
    "length, T1|r(x)|1, T1|r(x)|1 T1|r(x)|1"
  })
  void aRenamingChangesOnlyNamesAndMergesNone(String rule, String one, String other) {
    assertRejected(rule, renamed(one, other, NONE));
    assertRejected(rule, renamed(other, one, NONE));
    assertValid(apart(LogRelation.MEMORY, word(one), word(other), LEAF));
  }

  @Test
  void theMovesMustBeLegal() {
    assertRejected("move-dependent", renamed("T1|w(x)|1 T2|r(x)|2", "T1|r(y)|2 T2|w(y)|1", SWAP));
  }

  @Test
  void theWitnessMustFitTheVerdict() {
    RenamingCertificate valid = renamed("T1|w(x)|1", "T2|w(y)|1", NONE);
    assertRejected(
        "verdict", new RenamingCertificate(valid.problem(), Verdict.DIFFERENT, valid.witness()));
  }

  @Test
  void theLogsMustBeExecutions() {
    assertRejected("log-commit", renamed("T1|commit(x)|1", "T1|commit(x)|1", NONE));
  }

  /** This is what the rule for a leaf rests on. */
  @Test
  void noReorderingOrRenamingChangesAFingerprint() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      LogRelation relation = LogRelation.values()[round % 2];
      List<String> left = TraceSamples.anyLog(random, relation, 14);
      List<String> right =
          BruteForceRenamings.renamed(
              random, TraceSamples.stirred(random, BruteForceTraces.of(relation), left, 0));
      assertRejected("fingerprints", apart(relation, left, right, new Refinement(round % 3, null)));
    }
  }

  @Test
  void aSplitHasACaseForEachThreadOfTheColour() {
    List<String> one = rings(2);
    List<String> two = rings(1, 1);
    assertRejected("fingerprints", apart(LogRelation.MEMORY, one, two, LEAF));
    assertThat(assertValid(apart(LogRelation.MEMORY, one, two, split(0, 0, 2), LEAF, LEAF)))
        .endsWith("no one-to-one renaming of threads, variables and locks makes them equivalent");
    assertRejected("all-images", apart(LogRelation.MEMORY, one, two, split(0, 0, 1), LEAF, LEAF));
    assertRejected("all-cases", apart(LogRelation.MEMORY, one, two, split(0, 0, 2), LEAF));
    assertRejected(
        "no-spare-case", apart(LogRelation.MEMORY, one, two, split(0, 0, 2), LEAF, LEAF, LEAF));
    for (Refinement outside :
        List.of(split(4, 0, 2), split(-1, 0, 2), split(0, 0, 4), split(0, -1, 2))) {
      assertRejected("event-range", apart(LogRelation.MEMORY, one, two, outside, LEAF, LEAF));
    }
    assertRejected("rounds", apart(LogRelation.MEMORY, one, two, new Refinement(-1, null)));
  }

  /** The first thread has no partner in the ring of two, but it has one in the other. */
  @Test
  void aCaseLeavesNoMarkOnTheNext() {
    List<String> left = rings(1, 2);
    List<String> right = rings(2, 1);
    assertRejected(
        "all-images", apart(LogRelation.MEMORY, left, right, split(0, 0, 2), LEAF, LEAF));
    assertRejected(
        "fingerprints",
        apart(LogRelation.MEMORY, left, right, split(0, 0, 2, 4), LEAF, LEAF, LEAF));
  }

  private static Refinement split(int event, int... images) {
    return new Refinement(1, new Split(event, images));
  }

  private static RenamingCertificate renamed(String left, String right, Moves moves) {
    return new RenamingCertificate(
        logs(LogRelation.MEMORY, word(left), word(right)), Verdict.EQUIVALENT, new Renamed(moves));
  }

  private static RenamingCertificate apart(
      LogRelation relation, List<String> left, List<String> right, Refinement... cases) {
    return new RenamingCertificate(
        logs(relation, left, right), Verdict.DIFFERENT, new NoRenaming(List.of(cases)));
  }

  private static RenamingCertificate.Problem logs(
      LogRelation relation, List<String> left, List<String> right) {
    return new RenamingCertificate.Problem(
        new EquivalenceProblem.Logs(
            relation, Ignored.NOTHING, TraceSamples.log(left), TraceSamples.log(right)));
  }
}
