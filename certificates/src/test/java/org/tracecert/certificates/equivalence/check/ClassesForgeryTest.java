package org.tracecert.certificates.equivalence.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.equivalence.BruteForceRenamings.rings;
import static org.tracecert.certificates.equivalence.TraceSamples.word;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate.Separation;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.equivalence.RenamingCertificate.Split;
import org.tracecert.certificates.equivalence.TraceSamples;

class ClassesForgeryTest {
  private static final Moves NONE = new Moves(new int[0], new int[0]);
  private static final Moves SWAP = new Moves(new int[] {1}, new int[] {0});

  /** The first and the last are equivalent. Their names are numbered in different orders. */
  private static final ClassesProblem.Logs RUNS =
      logs(
          List.of(
              word("T1|w(x)|A T2|w(y)|B"),
              word("T1|w(x)|A T2|w(y)|B|7"),
              word("T2|w(y)|B T1|w(x)|A")));

  private static final List<Moves> FORMS = List.of(NONE, NONE, SWAP);

  @Test
  void theTrueClassesAreValid() {
    assertThat(assertValid(plain(RUNS, FORMS, "0 2", "1")))
        .isEqualTo(
            "3 executions fall into 2 classes under the relation memory: each is equivalent to the others of its class, and to none of another");
    assertThat(assertValid(renamed(RUNS, FORMS, List.of(), "0 2", "1")))
        .contains("2 classes up to a one-to-one renaming");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 2",
        "1;0 2",
        "2 0;1",
        "0 2;1;",
        "0 2;1 2",
        "0 2;1;3",
        "0 2 2;1",
        "0 -1 2;1",
        "0 2;-1;1"
      })
  void eachRunIsInOneClassInOrder(String classes) {
    assertRejected("partition", plain(RUNS, FORMS, classes.split(";", -1)));
    assertRejected("partition", renamed(RUNS, FORMS, List.of(), classes.split(";", -1)));
  }

  @Test
  void thereAreRunsAndEachHasMoves() {
    assertRejected("runs", plain(logs(List.of()), List.of()));
    assertRejected("runs", plain(RUNS, List.of(NONE, NONE), "0 2", "1"));
  }

  @Test
  void classesCannotBeMerged() {
    assertRejected("class-member", plain(RUNS, FORMS, "0 1 2"));
    assertRejected("result", renamed(RUNS, FORMS, List.of(), "0 1 2"));
    assertRejected(
        "class-member",
        plain(
            logs(List.of(word("T1|w(x)|1"), word("T1|w(x)|1 T1|w(x)|1"))),
            List.of(NONE, NONE),
            "0 1"));
    ClassesProblem.Logs crossed =
        logs(List.of(word("T1|w(x)|1 T2|w(x)|1"), word("T2|w(x)|1 T1|w(x)|1")));
    assertRejected("move-dependent", plain(crossed, List.of(NONE, SWAP), "0 1"));
  }

  @Test
  void aClassCannotBeSplit() {
    assertRejected("classes-differ", plain(RUNS, FORMS, "0", "1", "2"));
    assertRejected("lex", plain(RUNS, List.of(NONE, NONE, NONE), "0", "1", "2"));
    assertRejected(
        "classes-differ", renamed(RUNS, List.of(NONE, NONE, NONE), List.of(), "0", "1", "2"));
    Separation none = new Separation(2, 0, List.of(new Refinement(2, null)));
    assertRejected(
        "fingerprints", renamed(RUNS, List.of(NONE, NONE, NONE), List.of(none), "0", "1", "2"));
  }

  @Test
  void runsWithOneFingerprintNeedASeparation() {
    ClassesProblem.Logs runs = logs(List.of(rings(1, 1), rings(2)));
    List<Moves> moves = List.of(NONE, NONE);
    Refinement leaf = new Refinement(2, null);
    List<Refinement> cases = List.of(new Refinement(1, new Split(0, new int[] {0, 2})), leaf, leaf);
    Separation apart = new Separation(1, 0, cases);
    assertValid(renamed(runs, moves, List.of(apart), "0", "1"));
    for (Separation other : List.of(new Separation(0, 0, cases), new Separation(1, 1, cases))) {
      assertRejected("classes-differ", renamed(runs, moves, List.of(other), "0", "1"));
    }
    assertRejected("no-spare-case", renamed(runs, moves, List.of(apart, apart), "0", "1"));
  }

  @Test
  void wordsNeedACoherentRelation() {
    BiFunction<String, int[], ClassesCertificate> under =
        (relation, contexts) ->
            new ClassesCertificate(
                new ClassesProblem.Words(
                    TraceSamples.relation(relation), List.of(word("a b"), word("b a"))),
                new int[][] {{0, 1}},
                new ClassesCertificate.Witness(List.of(NONE, SWAP), contexts));
    assertThat(assertValid(under.apply(TraceSamples.ABCD, new int[1])))
        .startsWith("2 words fall into 1 class");
    assertRejected("coherence", under.apply(TraceSamples.INCOHERENT, new int[] {0, 1}));
    assertRejected("witness-kind", under.apply(TraceSamples.ABCD, null));
    assertRejected(
        "witness-kind",
        new ClassesCertificate(
            RUNS, new int[][] {{0, 2}, {1}}, new ClassesCertificate.Witness(FORMS, new int[1])));
  }

  private static ClassesCertificate plain(
      ClassesProblem runs, List<Moves> forms, String... classes) {
    return new ClassesCertificate(
        runs, numbers(classes), new ClassesCertificate.Witness(forms, null));
  }

  private static RenamedClassesCertificate renamed(
      ClassesProblem.Logs runs,
      List<Moves> moves,
      List<Separation> separations,
      String... classes) {
    return new RenamedClassesCertificate(
        new RenamedClassesCertificate.Problem(runs),
        numbers(classes),
        new RenamedClassesCertificate.Witness(moves, 2, separations));
  }

  private static int[][] numbers(String... classes) {
    return Arrays.stream(classes)
        .map(members -> word(members).stream().mapToInt(Integer::parseInt).toArray())
        .toArray(int[][]::new);
  }

  private static ClassesProblem.Logs logs(List<List<String>> runs) {
    return new ClassesProblem.Logs(
        LogRelation.MEMORY, Ignored.NOTHING, runs.stream().map(TraceSamples::log).toList());
  }
}
