package org.tracecert.engines.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.AllPairsCertificate.TwoThreads;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.RandomReachPrograms.Shape;

/** The engine and the checker against a plain search of all interleavings. */
@StatisticsReport(onFailureOnly = true)
class ReachPropertiesTest {
  private static final long MAX_PAIRS = 200_000;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 300, seed = "1")
  void equalsPlainSearchWithoutRecursion(@ForAll("seeds") long seed) {
    String text =
        RandomReachPrograms.text(new Shape(3 + (int) (seed & 1), 2, 7, false, true), seed);
    LockProgram program = ReachAnswers.read(text);
    TwoThreadSearch search = new TwoThreadSearch(program, "T0", "T1", 3);
    Assume.that(search.size() <= MAX_PAIRS);
    Set<LabelPair> expected = search.reachable();
    AllPairsCertificate all = ReachAnswers.solveAll(program);

    assertThat(search.isComplete()).isTrue();
    assertThat(new HashSet<>(all.verdict().pairs())).as(text).isEqualTo(expected);
    Checker.check(all);

    Set<LabelPair> deceptive = search.withDisjointLocks();
    deceptive.removeAll(expected);
    least(deceptive).ifPresent(pair -> assertVerdict(program, pair, ReachVerdict.UNREACHABLE));
    least(expected).ifPresent(pair -> assertVerdict(program, pair, ReachVerdict.REACHABLE));

    TwoThreads witness = all.witness().threadPairs().get(0);
    covers("disjoint locks, yet unreachable", !deceptive.isEmpty(), 100);
    covers("a summary", !witness.closed().summaries().isEmpty(), 10);
  }

  @Property(tries = 150, seed = "2")
  void findsWhatBoundedSearchFindsWithRecursion(@ForAll("seeds") long seed) {
    String text = RandomReachPrograms.text(new Shape(3, 2, 5, true, true), seed);
    LockProgram program = ReachAnswers.read(text);
    TwoThreadSearch search = new TwoThreadSearch(program, "T0", "T1", 3);
    Assume.that(search.size() <= MAX_PAIRS);
    AllPairsCertificate all = ReachAnswers.solveAll(program);

    Set<LabelPair> missed = search.reachable();
    all.verdict().pairs().forEach(missed::remove);
    assertThat(missed).as(text).isEmpty();
    Checker.check(all);
    covers("the bound cuts a call", !search.isComplete(), 50);
  }

  @Property(tries = 400, seed = "3")
  void equalsPlainSearchWhenCallsNeedHandOvers(@ForAll("seeds") long seed) {
    String text = HandOverPrograms.text(seed);
    LockProgram program = ReachAnswers.read(text);
    TwoThreadSearch search = new TwoThreadSearch(program, "T0", "T1", 3);
    Assume.that(search.size() <= MAX_PAIRS);
    AllPairsCertificate all = ReachAnswers.solveAll(program);

    assertThat(new HashSet<>(all.verdict().pairs())).as(text).isEqualTo(search.reachable());
    Checker.check(all);
    TwoThreads witness = all.witness().threadPairs().get(0);
    if (!witness.closed().summaries().isEmpty()) {
      assertThatThrownBy(() -> Checker.check(withoutFirstSummary(all)))
          .as(text)
          .hasMessageStartingWith("summary-missing");
    }
    List<WholeCall> calls = witness.runs().calls();
    covers("both move in a call", calls.stream().anyMatch(call -> call.other() != null), 10);
    covers("and in a call inside it", calls.stream().anyMatch(c -> usesJointCall(c, calls)), 2);
  }

  /** The checker must ask for every summary that the engine, which equals plain search, needs. */
  private static AllPairsCertificate withoutFirstSummary(AllPairsCertificate all) {
    TwoThreads two = all.witness().threadPairs().get(0);
    ClosedSet set = two.closed();
    ClosedSet less =
        new ClosedSet(
            set.first(), set.second(), set.together(), set.summaries().stream().skip(1).toList());
    return new AllPairsCertificate(
        all.problem(),
        all.verdict(),
        new AllPairsCertificate.Witness(List.of(new TwoThreads(two.runs(), two.after(), less))));
  }

  private static boolean usesJointCall(WholeCall call, List<WholeCall> calls) {
    return Arrays.stream(call.steps())
        .anyMatch(s -> s.length == 3 && calls.get(s[2]).other() != null);
  }

  private static Optional<LabelPair> least(Set<LabelPair> pairs) {
    return pairs.stream().min(Comparator.comparing(LabelPair::toString));
  }

  private static void assertVerdict(LockProgram program, LabelPair pair, ReachVerdict expected) {
    ReachProblem swapped = new ReachProblem(program, pair.second(), pair.first());
    ReachCertificate certificate = ReachSolver.solve(swapped, Budget.unlimited());
    assertThat(certificate.verdict()).as("%s", pair).isEqualTo(expected);
    Checker.check(certificate);
  }

  private static void covers(String what, boolean holds, int atLeast) {
    Predicate<Integer> enough = count -> count >= atLeast;
    Statistics.label(what).collect(holds).coverage(cases -> cases.check(true).count(enough));
  }
}
