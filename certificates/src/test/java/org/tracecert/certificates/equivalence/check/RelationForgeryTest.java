package org.tracecert.certificates.equivalence.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.equivalence.TraceSamples.INCOHERENT;
import static org.tracecert.certificates.equivalence.TraceSamples.INCONSISTENT;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.BuiltIn;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.equivalence.RelationCertificate.Table;
import org.tracecert.certificates.equivalence.RelationCertificate.Theorem;
import org.tracecert.certificates.equivalence.RelationCertificate.Verdict;
import org.tracecert.certificates.equivalence.RelationCertificate.Witness;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.tests.support.Certificates;

/** One forgery for each rule of the coherence checker, and for each rule on a relation's table. */
class RelationForgeryTest {
  private static final int[] EMPTY = {};

  @Test
  void classesMustShowCoherence() {
    assertRejected("coherence", claim(INCOHERENT, new Classes(new int[] {0, 1})));
    assertRejected("classes-start", claim(INCOHERENT, new Classes(new int[] {-1, 0})));
    assertRejected("classes-start", claim(INCOHERENT, new Classes(new int[] {0})));
    assertRejected("classes-closed", claim(INCOHERENT, new Classes(new int[] {0, -1})));
    assertRejected("classes-pairs", claim(TraceSamples.BUFFER, new Classes(new int[] {0, 0})));
    assertRejected("consistency", claim(INCONSISTENT, new Classes(new int[] {0, 1, 2, 3})));
    assertRejected("classes-next", claim(INCONSISTENT, new Classes(new int[] {0, 1, 1, 3})));
  }

  @Test
  void counterexamplesMustBeReal() {
    assertValid(claim(INCOHERENT, new Incoherence(2, EMPTY, 0, 2, 1)));
    for (int condition : new int[] {0, 1, 3, 4}) {
      assertRejected("incoherence", claim(INCOHERENT, new Incoherence(condition, EMPTY, 0, 2, 1)));
    }
    assertRejected("incoherence", claim(INCOHERENT, new Incoherence(2, new int[] {2}, 0, 2, 1)));
    assertRejected("letter-range", claim(INCOHERENT, new Incoherence(2, EMPTY, 0, 2, 3)));
    assertValid(claim(INCONSISTENT, new Inconsistency(EMPTY, 0, 1, new int[] {2}, 2, 3)));
    assertRejected(
        "inconsistency", claim(INCONSISTENT, new Inconsistency(EMPTY, 0, 1, EMPTY, 2, 3)));
    assertRejected(
        "inconsistency-swap",
        claim(TraceSamples.BUFFER, new Inconsistency(EMPTY, 1, 0, EMPTY, 2, 3)));
  }

  @Test
  void aCounterexampleHasLettersOfTheAlphabet() {
    int[] outside = {4};
    for (Witness witness :
        List.of(
            new Incoherence(1, outside, 0, 1, 2),
            new Inconsistency(outside, 0, 1, EMPTY, 2, 3),
            new Inconsistency(EMPTY, 0, 1, outside, 2, 3),
            new Inconsistency(EMPTY, 0, 1, EMPTY, 2, 4))) {
      assertRejected("letter-range", claim(INCONSISTENT, witness));
    }
  }

  @Test
  void theWitnessMustFitVerdictAndProblem() {
    Table table = new Table(TraceSamples.relation(INCOHERENT));
    assertRejected(
        "verdict",
        new RelationCertificate(table, Verdict.COHERENT, new Incoherence(2, EMPTY, 0, 2, 1)));
    assertRejected("witness-kind", claim(INCOHERENT, new Theorem()));
    assertValid(
        new RelationCertificate(new BuiltIn(LogRelation.TSO), Verdict.COHERENT, new Theorem()));
    assertRejected(
        "verdict",
        new RelationCertificate(new BuiltIn(LogRelation.TSO), Verdict.INCOHERENT, new Theorem()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "relation-names; \"b\"]; \"a\"]",
        "relation-shape; [[0,0]]; [[0,0],[0,0]]",
        "relation-shape; [[0,0]]; [[0,0,0]]",
        "relation-range; [[0,0]]; [[0,1]]",
        "relation-range; [[[1],[0]]]; [[[1,2],[0]]]",
        "relation-range; [[[1],[0]]]; [[[1,1],[0]]]",
        "relation-irreflexive; [[[1],[0]]]; [[[0,1],[0]]]",
        "relation-symmetric; [[[1],[0]]]; [[[1],[]]]"
      })
  void theTableMustBeWellFormed(String rule, String from, String to) {
    assertRejected(
        rule,
        Certificates.text(claim("letters a b;independent a b", new Classes(new int[1])))
            .replace(from, to));
  }

  @Test
  void theTableMustBeWithinTheLimit() {
    assertThat(Checker.check(allDependent(Relation.MAX_LETTERS, 4)))
        .contains("4096 letters and 4 contexts");
    assertThatThrownBy(() -> Checker.check(allDependent(Relation.MAX_LETTERS, 5)))
        .hasMessageStartingWith("relation-size");
    assertRejected("relation-size", allDependent(Relation.MAX_LETTERS + 1, 1));
    assertRejected("relation-shape", allDependent(1, 0));
  }

  private static RelationCertificate allDependent(int letters, int contexts) {
    IntFunction<List<String>> names =
        count -> IntStream.range(0, count).mapToObj(Integer::toString).toList();
    Relation relation =
        new Relation(
            names.apply(letters),
            names.apply(contexts),
            new int[contexts][letters],
            new int[contexts][letters][0]);
    return new RelationCertificate(
        new Table(relation), Verdict.COHERENT, new Classes(new int[contexts]));
  }

  private static RelationCertificate claim(String relation, Witness witness) {
    boolean coherent = witness instanceof Classes || witness instanceof Theorem;
    return new RelationCertificate(
        new Table(TraceSamples.relation(relation)),
        coherent ? Verdict.COHERENT : Verdict.INCOHERENT,
        witness);
  }
}
