package org.tracecert.certificates.equivalence.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.equivalence.TraceSamples.word;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.tests.support.Certificates;

/** One forgery for each rule of the equivalence checker. */
class EquivalenceForgeryTest {
  private static final Relation ABCD = TraceSamples.relation(TraceSamples.ABCD);
  private static final Relation BUFFER = TraceSamples.relation(TraceSamples.BUFFER);

  @Test
  void aForkCannotHideItsThreadBehindANumber() {
    for (String op : List.of("fork", "join")) {
      String start = "T0|" + op + "(T8)|1";
      EquivalenceProblem problem =
          logs(LogRelation.MEMORY, start + " T9|w(x)|2", "T9|w(x)|2 " + start);
      String valid = Certificates.text(claim(problem, rewrite(1, 0)));
      assertRejected("log-fork", valid.replace("(T8)", "(9)"));
      assertValid(Certificates.read(valid.replace("(T8)", "(9)").replace("T0|", "9|")));
    }
  }

  @Test
  void movesAreReplayed() {
    EquivalenceProblem problem = words(ABCD, "a b c d", "b d a c");
    assertValid(claim(problem, rewrite(1, 0, 3, 1)));
    assertThat(assertRejected("result", claim(problem, rewrite(1, 0)))).contains("position 2");
    assertRejected("result", claim(words(ABCD, "a b c d", "b a c d"), rewrite(1, 0, 3, 2)));
    assertThat(assertRejected("move-order", claim(problem, rewrite(1, 0, 1, 0, 3, 1))))
        .contains("move 2");
    assertThat(assertRejected("move-repeated", claim(problem, rewrite(1, 0, 3, 1, 3, 2))))
        .contains("move 3");
    assertThat(assertRejected("move-idle", claim(problem, rewrite(1, 0, 3, 1, 0, 2))))
        .contains("move 3");
    for (Rewrite outside :
        List.of(
            rewrite(1, 0, 4, 1), rewrite(1, 0, -1, 1), rewrite(1, 0, 3, 1, 2, 4), rewrite(1, -1))) {
      assertRejected("move-range", claim(problem, outside));
    }
    assertRejected(
        "move-shape",
        claim(problem, new Rewrite(new Moves(new int[] {1, 3, 2}, new int[] {0, 1}))));
    assertRejected("length", claim(words(ABCD, "a", "a b"), rewrite()));
    assertRejected("alphabet", claim(words(ABCD, "z", "z"), rewrite()));
  }

  @Test
  void aSwapOfDependentLettersIsNamed() {
    assertThat(
            assertRejected(
                "move-dependent", claim(words(ABCD, "a d b c", "d a c b"), rewrite(1, 0, 3, 2))))
        .contains("move 2 swaps event 4, c, with event 3, b");
    assertValid(claim(words(BUFFER, "w r c", "w c r"), rewrite(2, 1)));
    assertRejected("move-dependent", claim(words(BUFFER, "w m r c", "w m c r"), rewrite(3, 2)));
  }

  /** Each m passes the same letters in a new context: more than the checker keeps summaries for. */
  @Test
  void movesAreReplayedInAnyNumberOfContexts() {
    StringBuilder relation = new StringBuilder("letters a b m;independent m a");
    for (int q = 0; q < 80; q++) {
      relation.append(";contexts q" + q + ";next q" + q + " m q" + (q + 1) % 80);
      relation.append(q == 70 ? "" : ";independent m b in q" + q);
    }
    IntFunction<Certificate> movers =
        count -> {
          String passed = "a ".repeat(100) + "b " + "a ".repeat(99);
          String front = "m ".repeat(count);
          return claim(
              words(TraceSamples.relation(relation.toString()), passed + front, front + passed),
              new Rewrite(
                  new Moves(
                      IntStream.range(200, 200 + count).toArray(),
                      IntStream.range(0, count).toArray())));
        };
    assertValid(movers.apply(70));
    assertThat(assertRejected("move-dependent", movers.apply(71)))
        .contains("move 71 ", "event 101, b");
  }

  /**
   * The first m passes s, t and b. Once t has gone ahead, s leaves the context on, and b blocks.
   */
  @Test
  void aLetterThatHasMovedNoLongerSetsTheContext() {
    Relation relation =
        TraceSamples.relation(
            "letters a b s t m;contexts off on;next off s on;next on t off;independent m b in off;"
                + "independent m a;independent m s;independent m t;independent t a;independent t s");
    for (int at = 1; at < 100; at++) {
      String before = "a ".repeat(at / 2) + "s " + "a ".repeat((at - 1) / 2);
      String after = "a ".repeat(100 - at) + "b " + "a ".repeat(30);
      Certificate stale =
          claim(
              words(relation, before + "t " + after + "m m", "m t m " + before + after),
              rewrite(132, 0, at, 1, 133, 2));
      assertThatThrownBy(() -> Checker.check(stale))
          .hasMessageStartingWith("move-dependent: move 3 ");
    }
  }

  /** These are 1.6 billion adjacent swaps. */
  @Test
  void movesAreNotReplayedSwapBySwap() {
    int half = 40_000;
    List<String> left = new ArrayList<>(Collections.nCopies(half, "a"));
    left.addAll(Collections.nCopies(half, "b"));
    List<String> right = new ArrayList<>(left);
    Collections.reverse(right);
    Moves moves =
        new Moves(IntStream.range(half, 2 * half).toArray(), IntStream.range(0, half).toArray());
    assertThat(
            Checker.check(
                claim(new EquivalenceProblem.Words(ABCD, left, right), new Rewrite(moves))))
        .contains("40000 moves");
  }

  @ParameterizedTest
  @CsvSource({
    "MEMORY, T1|r(x)|1 T1|r(y)|1",
    "MEMORY, T1|w(x)|1 T2|r(x)|1",
    "MEMORY, T1|r(x)|1 T2|w(x)|1",
    "MEMORY, T1|w(x)|1 T2|w(x)|1",
    "MEMORY, T1|rel(m)|1 T2|acq(m)|1",
    "MEMORY, T1|fork(T9)|1 T9|begin|1",
    "MEMORY, T9|end|1 T1|join(T9)|1",
    "TSO, T1|w(x)|1 T2|w(x)|1 T1|commit(x)|1 T2|commit(x)|1",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T2|r(x)|1",
    "TSO, T1|w(x)|1 T2|r(x)|1 T1|commit(x)|1",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T1|rel(m)|1",
    "TSO, T1|w(x)|1 T1|rel(m)|1 T1|commit(x)|1",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T2|join(T1)|1",
    "TSO, T1|w(x)|1 T2|join(T1)|1 T1|commit(x)|1",
    "MEMORY, T1|vw(x)|1 T2|vr(x)|1",
    "MEMORY, T1|r(x)|1 T2|rmw(x)|1",
    "MEMORY, T1|w(x)|1|7 T2|w(x)|1|7",
    "MEMORY, T1|rrel(m)|1 T2|acq(m)|1",
    "MEMORY, T1|rel(m)|1 T2|racq(m)|1",
    "TSO, T1|rmw(x)|1 T1|commit(x)|1 T2|vr(x)|1",
    "TSO, T1|vw(x)|1 T1|racq(m)|1 T1|commit(x)|1"
  })
  void theLastTwoEventsCannotBeSwapped(LogRelation relation, String events) {
    List<String> right = new ArrayList<>(word(events));
    int last = right.size() - 1;
    Collections.swap(right, last - 1, last);
    EquivalenceProblem.Logs problem = logs(relation, events, String.join(" ", right));
    assertRejected("move-dependent", claim(problem, rewrite(last, last - 1)));
    assertValid(claim(problem, conflict(last - 1, last, last, last - 1)));
  }

  @ParameterizedTest
  @CsvSource({
    "T1|racq(m)|1, T2|racq(m)|1",
    "T1|rrel(m)|1, T2|racq(m)|1",
    "T1|vr(x)|1, T2|vr(x)|1",
    "T1|vr(x)|1|5, T2|r(x)|1|6",
    "T1|rmw(x)|1, T2|racq(x)|1",
    "T1|null|1, T2|null|1"
  })
  void theseEventsDoNotConflict(String first, String second) {
    for (LogRelation relation : LogRelation.values()) {
      EquivalenceProblem problem = logs(relation, first + " " + second, second + " " + first);
      assertValid(claim(problem, rewrite(1, 0)));
      assertRejected("conflict-dependent", claim(problem, conflict(0, 1, 1, 0)));
    }
  }

  @Test
  void aRelationThatNoCommandTakesIsRejected() {
    Function<Relation, EquivalenceCertificate> under =
        relation -> claim(new EquivalenceProblem.Words(relation, List.of(), List.of()), rewrite());
    assertValid(under.apply(TraceSamples.relation(TraceSamples.BUFFER)));
    assertRejected("coherence", under.apply(TraceSamples.relation(TraceSamples.INCOHERENT)));
    assertRejected("classes-pairs", under.apply(TraceSamples.relation(TraceSamples.INCONSISTENT)));
    for (String names :
        List.of("contexts q", "letters a#", "letters a\tb", "letters a;contexts #")) {
      assertRejected("relation-names", under.apply(TraceSamples.relation(names)));
    }
  }

  @Test
  void theCheckerFindsClassesWheneverTheRelationIsCoherent() {
    Random random = new Random(3);
    for (int round = 0; round < 150; round++) {
      Relation relation = TraceSamples.anyRelation(random, 3, 2);
      List<List<String>> prefixes = BruteForceTraces.wordsUpTo(4, relation.letters());
      boolean accepted = true;
      try {
        RelationChecker.requireCoherent(RelationTable.symmetric(relation));
      } catch (Rejection e) {
        accepted = false;
      }
      assertThat(accepted)
          .isEqualTo(BruteForceTraces.of(relation).coherentOn(prefixes, relation.letters()));
    }
  }

  @Test
  void aValueIsPartOfTheLetter() {
    for (String other : List.of("T1|r(x)|1|-2", "T1|r(x)|1|2", "T1|r(x)|1")) {
      assertRejected("result", claim(logs(LogRelation.MEMORY, "T1|r(x)|1|-1", other), rewrite()));
    }
  }

  @Test
  void whatIsIgnoredIsAbsentAndStated() {
    Log log = TraceSamples.log(word("T1|acq(log)|1 T1|w(hits)|1|7"));
    Function<Ignored, EquivalenceCertificate> ignoring =
        ignored ->
            claim(new EquivalenceProblem.Logs(LogRelation.MEMORY, ignored, log, log), rewrite());
    assertRejected("log-ignored", ignoring.apply(new Ignored(false, List.of(), true, null, null)));
    assertRejected(
        "log-ignored", ignoring.apply(new Ignored(false, List.of(), null, List.of("h*s"), null)));
    assertRejected(
        "log-ignored", ignoring.apply(new Ignored(false, List.of(), null, null, List.of("log"))));
    assertThat(
            assertValid(
                ignoring.apply(
                    new Ignored(false, List.of(), null, List.of("log"), List.of("h\"*")))))
        .contains(
            "ignoring each variable that matches \"log\" and each lock that matches \"h\\\"*\":");
  }

  @Test
  void aBufferedReadIsFreeOnlyUntilItsWriteIsCommitted() {
    String start = "T1|w(x)|1 T2|w(x)|1 ";
    String left = start + "T1|r(x)|1 T1|commit(x)|1 T2|commit(x)|1";
    assertRejected(
        "move-dependent",
        claim(
            logs(LogRelation.TSO, left, start + "T1|commit(x)|1 T2|commit(x)|1 T1|r(x)|1"),
            rewrite(3, 2, 4, 3)));
    EquivalenceProblem buffered =
        logs(
            LogRelation.TSO,
            start + "T1|r(x)|1 T2|commit(x)|1",
            start + "T2|commit(x)|1 T1|r(x)|1");
    assertValid(claim(buffered, rewrite(3, 2)));
    assertRejected("conflict-dependent", claim(buffered, conflict(2, 3, 3, 2)));
  }

  @Test
  void aReadIsFromMemoryOnceEveryWriteOfItsThreadIsCommitted() {
    String start = "T2|w(x)|1 T1|w(x)|1 T1|w(x)|2 T1|commit(x)|1 T1|commit(x)|2 ";
    assertRejected(
        "move-dependent",
        claim(
            logs(
                LogRelation.TSO,
                start + "T1|r(x)|1 T2|commit(x)|1",
                start + "T2|commit(x)|1 T1|r(x)|1"),
            rewrite(6, 5)));
  }

  @Test
  void aCommitDependsOnItsOwnWriteAndOnNoOther() {
    EquivalenceProblem.Logs own =
        logs(
            LogRelation.TSO,
            "T1|w(x)|1 T1|commit(x)|1 T1|w(x)|2",
            "T1|w(x)|1 T1|w(x)|2 T1|commit(x)|1");
    assertThat(EventRules.dependent(LogRelation.TSO, own.left(), 0, 1)).isTrue();
    assertRejected("conflict-dependent", claim(own, conflict(1, 2, 2, 1)));
    for (String write : List.of("T1|w(y)|2", "T2|w(x)|2")) {
      String start = "T1|w(x)|1 ";
      EquivalenceProblem other =
          logs(
              LogRelation.TSO,
              start + "T1|commit(x)|1 " + write,
              start + write + " T1|commit(x)|1");
      assertRejected("conflict-dependent", claim(other, conflict(1, 2, 2, 1)));
    }
  }

  @Test
  void aChangedVerdictOrProblemIsRejected() {
    EquivalenceCertificate same = claim(words(ABCD, "a b", "b a"), rewrite(1, 0));
    EquivalenceCertificate other = claim(words(ABCD, "a c", "c a"), conflict(0, 1, 1, 0));
    assertValid(same);
    assertValid(other);
    assertRejected(
        "verdict", new EquivalenceCertificate(same.problem(), Verdict.DIFFERENT, same.witness()));
    assertRejected(
        "verdict",
        new EquivalenceCertificate(other.problem(), Verdict.EQUIVALENT, other.witness()));
    assertRejected("move-dependent", claim(other.problem(), same.witness()));
    assertRejected("conflict-dependent", claim(same.problem(), other.witness()));
  }

  @Test
  void differencesMustBeReal() {
    EquivalenceProblem twice = words(ABCD, "a c a", "a c a");
    assertRejected("surplus", claim(twice, new Surplus(Side.LEFT, 0)));
    assertRejected("surplus", claim(words(ABCD, "a a", "a"), new Surplus(Side.RIGHT, 0)));
    assertRejected("event-range", claim(twice, new Surplus(Side.LEFT, 3)));
    assertRejected("event-range", claim(twice, conflict(0, 0, 1, -1)));
    assertRejected("event-range", claim(twice, conflict(3, 0, 1, 1)));
    assertRejected("conflict-order", claim(twice, conflict(1, 1, 1, 1)));
    assertRejected("conflict-occurrence", claim(twice, conflict(0, 2, 1, 1)));
    assertRejected("conflict-order", claim(twice, conflict(0, 0, 1, 1)));
    assertRejected("conflict-order", claim(twice, conflict(1, 1, 0, 0)));
    assertRejected("conflict-letter", claim(words(ABCD, "b c", "c d b"), conflict(0, 1, 1, 0)));
    assertRejected(
        "conflict-dependent", claim(words(BUFFER, "w r c", "w c r"), conflict(1, 2, 2, 1)));
  }

  @Test
  void normalFormsMustBeNormalAndDiffer() {
    Moves none = rewrite().moves();
    Conflict swapped = conflict(0, 1, 1, 0);
    int[] classes = {0, 1};
    EquivalenceProblem different = words(BUFFER, "r c", "c r");
    assertValid(claim(different, new NormalForms(classes, none, none, swapped, 0)));
    assertRejected(
        "conflict-context", claim(different, new NormalForms(classes, none, none, swapped, 1)));
    assertRejected(
        "conflict-context", claim(different, new NormalForms(classes, none, none, swapped, 2)));
    assertRejected(
        "conflict-order",
        claim(different, new NormalForms(classes, none, none, conflict(1, 0, 0, 1), 0)));
    assertRejected(
        "classes-pairs",
        claim(different, new NormalForms(new int[] {0, 0}, none, none, swapped, 0)));
    Conflict later = conflict(1, 2, 2, 1);
    assertRejected(
        "lex",
        claim(words(BUFFER, "w r c", "w c r"), new NormalForms(classes, none, none, later, 0)));
    assertRejected(
        "lex",
        claim(words(BUFFER, "w c r", "w r c"), new NormalForms(classes, none, none, later, 0)));
    assertRejected(
        "forms-differ",
        claim(
            words(BUFFER, "w r c", "w c r"),
            new NormalForms(classes, none, rewrite(2, 1).moves(), later, 0)));
    EquivalenceProblem logs =
        logs(LogRelation.MEMORY, "T1|w(x)|1 T2|w(x)|1", "T2|w(x)|1 T1|w(x)|1");
    assertRejected("witness-kind", claim(logs, new NormalForms(classes, none, none, swapped, 0)));
  }

  @Test
  void theLogsMustBeWhatTheProblemSays() {
    Log log = logs(LogRelation.TSO, "T1|w(x)|1 T1|commit(x)|1", "").left();
    assertRejected(
        "log-commit",
        claim(
            new EquivalenceProblem.Logs(LogRelation.MEMORY, Ignored.NOTHING, log, log), rewrite()));
    for (Ignored ignored :
        List.of(new Ignored(true, List.of()), new Ignored(false, List.of(Op.W)))) {
      assertRejected(
          "log-ignored",
          claim(new EquivalenceProblem.Logs(LogRelation.TSO, ignored, log, log), rewrite()));
    }
    String valid =
        Certificates.text(
            claim(
                new EquivalenceProblem.Logs(LogRelation.TSO, Ignored.NOTHING, log, log),
                rewrite()));
    assertThat(assertRejected("log-commit", valid.replace("commit(x)", "commit(y)")))
        .contains("event 2,");
    for (String event :
        List.of(
            "T1|w|1",
            "T1|w()|1",
            "|w(x)|1",
            "T1|w(x)|",
            "T1|w(x)|1|",
            "T1|w(x)|1|2|3",
            "T1 |w(x)|1",
            "T1|w( x)|1",
            "T1|w(x\\ny)|1",
            "T1|w(x)|\\u0000",
            "T\\ufeff1|w(x)|1",
            "T1|w(x|1",
            "T1|q(x)|1",
            "T1",
            "T1|w(\\ud800)|1")) {
      assertRejected("json-event", valid.replace("T1|w(x)|1", event));
    }
  }

  private static EquivalenceProblem words(Relation relation, String left, String right) {
    return new EquivalenceProblem.Words(relation, word(left), word(right));
  }

  private static EquivalenceProblem.Logs logs(LogRelation relation, String left, String right) {
    return new EquivalenceProblem.Logs(
        relation, Ignored.NOTHING, TraceSamples.log(word(left)), TraceSamples.log(word(right)));
  }

  private static EquivalenceCertificate claim(EquivalenceProblem problem, Witness witness) {
    return new EquivalenceCertificate(
        problem, witness instanceof Rewrite ? Verdict.EQUIVALENT : Verdict.DIFFERENT, witness);
  }

  /** Event, position, event, position, and so on. */
  static Rewrite rewrite(int... pairs) {
    IntFunction<int[]> column =
        offset -> IntStream.range(0, pairs.length / 2).map(m -> pairs[2 * m + offset]).toArray();
    return new Rewrite(new Moves(column.apply(0), column.apply(1)));
  }

  private static Conflict conflict(int firstLeft, int firstRight, int secondLeft, int secondRight) {
    return new Conflict(
        new Occurrence(firstLeft, firstRight), new Occurrence(secondLeft, secondRight));
  }
}
