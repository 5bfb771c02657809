package org.tracecert.certificates.schedules.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.tests.support.Certificates;

/** Small certificates that ask for much work. */
class SchedulesCheckerLimitsTest {
  /** The actions on resource 0, a semaphore for two. The other resources are mutexes. */
  private static final PvTerm TAKE = new PvTerm.Take(0);

  private static final PvTerm RELEASE = new PvTerm.Release(0);

  @Test
  void aSquareHasFourPointsAndFourMovesOverThreeTerms() {
    PvTerm both = new PvTerm.Parallel(List.of(TAKE, TAKE));
    SchedulesProblem problem =
        new SchedulesProblem(List.of(new Resource("a", 2)), List.of(), List.of(both), null, false);
    List<PvProgram.Action> actions = new PvProgram(problem).actions;
    BiConsumer<Integer, Integer> within =
        (points, work) ->
            new ForkPoints(
                    problem,
                    actions,
                    new Quota("points", points, "points"),
                    new Quota("work", work, "moves"))
                .of(both, 0);
    within.accept(4, 4 * 3);
    assertThatThrownBy(() -> within.accept(3, 4 * 3)).hasMessageStartingWith("points");
    assertThatThrownBy(() -> within.accept(4, 4 * 3 - 1)).hasMessageStartingWith("work");
  }

  @Test
  void theSetsOfShadowsHaveALimit() {
    String cycle =
        IntStream.rangeClosed(0, Limits.SUBSETS)
            .mapToObj(state -> "[" + state + ",0,0," + (state + 1) % (Limits.SUBSETS + 1) + "]")
            .collect(Collectors.joining(","));
    Certificates.assertForgeryRejected(
        "shadow-size",
        SchedulesForger.stored("1*"),
        tree -> SchedulesForger.edit(tree, "shadow/reduced/transitions=[" + cycle + "]"));
  }

  @Test
  void aSmallCertificateCannotDemandAHugeTable() {
    Certificates.assertRejected("leaf-size", withoutClasses(0, rounds(40), new int[] {-1}));
  }

  @Test
  void aTimeoutEndsManyCasesThatEachHaveATable() throws InterruptedException {
    assertThat(Checker.check(manyCases(3, 2))).contains("classes is 0");
    SchedulesCertificate hours = manyCases(14, 400);
    FutureTask<String> check = new FutureTask<>(() -> Checker.check(hours));
    Thread thread = new Thread(null, check, "check", 1 << 26);
    thread.start();
    thread.join(100);
    thread.interrupt();
    assertThatThrownBy(check::get).hasCauseInstanceOf(CancellationException.class);
  }

  /** Every order of the mutexes is a leaf, and its table finds that no run can end. */
  private static SchedulesCertificate manyCases(int mutexes, int rounds) {
    List<PvTerm> thread = new ArrayList<>();
    for (int m = 1; m <= mutexes; m++) {
      thread.addAll(List.of(new PvTerm.Take(m), new PvTerm.Release(m)));
    }
    thread.addAll(rounds(rounds));
    thread.addAll(List.of(TAKE, TAKE));
    int[] split = {-1};
    for (int m = 0; m < mutexes; m++) {
      int[] hole = {2 * m, thread.size() + 2 * m};
      split = Stream.of(hole, split, split).flatMapToInt(Arrays::stream).toArray();
    }
    return withoutClasses(mutexes, thread, split);
  }

  /** Each round takes both units of the semaphore, and gives them back. */
  private static List<PvTerm> rounds(int count) {
    List<PvTerm> round = List.of(TAKE, TAKE, RELEASE, RELEASE);
    return Collections.nCopies(count, round).stream().flatMap(List::stream).toList();
  }

  /** Claims, in one stage, that two copies of a straight thread have no complete run. */
  private static SchedulesCertificate withoutClasses(
      int mutexes, List<PvTerm> thread, int[] split) {
    List<Resource> resources =
        IntStream.rangeClosed(0, mutexes)
            .mapToObj(r -> new Resource("r" + r, r == 0 ? 2 : 1))
            .toList();
    List<PvTerm> threads = Collections.nCopies(2, new PvTerm.Sequence(thread));
    SchedulesProblem problem = new SchedulesProblem(resources, List.of(), threads, null, false);
    int length = thread.size();
    int[][] paths = {
      IntStream.range(0, length).toArray(), IntStream.range(length, 2 * length).toArray()
    };
    int[] steps =
        IntStream.range(0, 2 * length)
            .filter(a -> thread.get(a % length) instanceof PvTerm.Take)
            .toArray();
    Runs runs =
        new Runs.Classes(
            List.of(new Branch(paths, List.of(new Stage(steps, split, new int[0][])))));
    return new SchedulesCertificate(
        problem, new SchedulesVerdict(BigInteger.ZERO, null), new SchedulesWitness(runs, null));
  }
}
