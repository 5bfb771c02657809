package org.tracecert.engines.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tracecert.certificates.equivalence.BruteForceRenamings;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Certificates;

/** Classes and renamings, against a search of all reorderings. Each answer is checked too. */
class ClassesBruteForceTest {
  @Property(tries = 1500, seed = "1")
  void renamingAgrees(@ForAll long seed, @ForAll LogRelation relation) {
    Random random = new Random(seed);
    List<List<String>> runs =
        RenamingAnswers.renamed(
            random, RenamingAnswers.nearRuns(random, relation, random.nextInt(9), 2));
    assertVerdict(
        BruteForceRenamings.equivalent(relation, runs.get(0), runs.get(1)),
        relation,
        runs.get(0),
        runs.get(1));
  }

  /** Two unrelated logs over very few letters are often renamings of each other by chance. */
  @Property(tries = 1500, seed = "2")
  void renamingAgreesWhereThreadsLookAlike(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> ops =
        random.ints(2, 0, 5).mapToObj(List.of("r", "r", "w", "racq", "acq")::get).toList();
    Supplier<List<String>> log =
        () ->
            IntStream.range(0, 6)
                .mapToObj(
                    i -> "T" + i % 3 + "|" + ops.get(i / 3) + "(x" + random.nextInt(3) + ")|0")
                .toList();
    List<String> left = log.get();
    List<String> right = log.get();
    assertVerdict(
        BruteForceRenamings.equivalent(LogRelation.MEMORY, left, right),
        LogRelation.MEMORY,
        left,
        right);
  }

  @Property(tries = 200, seed = "3")
  void ringsAreEquivalentWhenTheirSizesAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = random.ints(3, 1, 6).toArray();
    int shift = random.nextInt(sizes[1]);
    int[] others = {sizes[2] + shift, sizes[0], sizes[1] - shift};
    boolean same =
        Arrays.equals(
            Arrays.stream(sizes).sorted().toArray(), Arrays.stream(others).sorted().toArray());
    assertVerdict(
        same,
        LogRelation.MEMORY,
        BruteForceRenamings.rings(sizes),
        BruteForceRenamings.renamed(random, BruteForceRenamings.rings(others)));
  }

  @Property(tries = 300, seed = "4")
  void classesOfLogsAgree(@ForAll long seed, @ForAll LogRelation relation) {
    Random random = new Random(seed);
    List<List<String>> runs =
        RenamingAnswers.nearRuns(random, relation, random.nextInt(7), 1 + random.nextInt(6));
    ClassesCertificate plain =
        ClassesEngine.group(RenamingAnswers.problem(relation, runs), Budget.unlimited());
    Certificates.assertValid(plain);
    assertThat(plain.verdict())
        .isDeepEqualTo(
            BruteForceRenamings.classes(
                runs, (u, v) -> BruteForceTraces.of(relation).closure(u).contains(v)));
    assertRenamedClasses(relation, RenamingAnswers.renamed(random, runs));
  }

  @Property(tries = 15, seed = "5")
  void classesOfRingsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    assertRenamedClasses(
        LogRelation.MEMORY,
        Stream.generate(() -> RenamingAnswers.anyRings(random, 3)).limit(5).toList());
  }

  @Property(tries = 150, seed = "6")
  void classesOfWordsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Relation relation = TraceAnswers.coherentRelation(random, 1 + random.nextInt(2));
    BruteForceTraces definition = BruteForceTraces.of(relation);
    List<String> start = TraceSamples.anyWord(random, relation.letters(), 6);
    List<List<String>> runs =
        Stream.generate(() -> TraceSamples.stirred(random, definition, start, random.nextInt(3)))
            .limit(5)
            .toList();
    ClassesCertificate found =
        ClassesEngine.group(new ClassesProblem.Words(relation, runs), Budget.unlimited());
    Certificates.assertValid(found);
    assertThat(found.verdict())
        .isDeepEqualTo(
            BruteForceRenamings.classes(runs, (u, v) -> definition.closure(u).contains(v)));
  }

  @Example
  void manyInterchangeableThreadsNeedFewRounds() {
    int[] sizes = new int[2000];
    Arrays.fill(sizes, 1);
    Arrays.fill(sizes, 0, 50, 7);
    List<String> left = new ArrayList<>(BruteForceRenamings.rings(sizes));
    List<String> right = new ArrayList<>(BruteForceRenamings.renamed(new Random(1), left));
    right.sort(Comparator.comparing(event -> event.substring(0, event.indexOf('|'))));
    RenamingCertificate found =
        TraceEngine.compareRenamed(
            RenamingAnswers.problem(LogRelation.MEMORY, left, right), new Budget(null, 10L));
    assertThat(found.verdict()).isEqualTo(Verdict.EQUIVALENT);
    Certificates.assertValid(found);
  }

  @Example
  void interchangeableThreadsDoNotHideADifferenceElsewhere() {
    assertVerdict(
        false,
        LogRelation.MEMORY,
        BruteForceRenamings.rings(
            IntStream.concat(IntStream.generate(() -> 1).limit(100), IntStream.of(6)).toArray()),
        BruteForceRenamings.rings(
            IntStream.concat(IntStream.generate(() -> 1).limit(100), IntStream.of(3, 3))
                .toArray()));
  }

  @Example
  void tooMuchSymmetryGivesUnknown() {
    EquivalenceProblem.Logs problem =
        RenamingAnswers.problem(
            LogRelation.MEMORY,
            BruteForceRenamings.rings(6, 6, 6, 6, 6, 6),
            BruteForceRenamings.rings(6, 6, 6, 6, 6, 3, 3));
    assertThatThrownBy(() -> TraceEngine.compareRenamed(problem, new Budget(null, 2000L)))
        .isInstanceOf(LimitReached.class)
        .hasMessageStartingWith("too many threads look alike");
  }

  private static void assertVerdict(
      boolean equivalent, LogRelation relation, List<String> left, List<String> right) {
    RenamingCertificate found = RenamingAnswers.compare(relation, left, right);
    assertThat(found.verdict() == Verdict.EQUIVALENT)
        .as("%s and %s", left, right)
        .isEqualTo(equivalent);
    Certificates.assertValid(found);
  }

  private static void assertRenamedClasses(LogRelation relation, List<List<String>> runs) {
    RenamedClassesCertificate found =
        ClassesEngine.groupRenamed(RenamingAnswers.problem(relation, runs), Budget.unlimited());
    Certificates.assertValid(found);
    assertThat(found.verdict())
        .isDeepEqualTo(
            BruteForceRenamings.classes(
                runs, (u, v) -> BruteForceRenamings.equivalent(relation, u, v)));
  }
}
