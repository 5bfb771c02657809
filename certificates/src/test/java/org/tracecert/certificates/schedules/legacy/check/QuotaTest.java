package org.tracecert.certificates.schedules.legacy.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.check.PvProgram;
import org.tracecert.certificates.schedules.check.Quota;

/** What the tables count. An engine must count no less, or its certificate would be rejected. */
class QuotaTest {
  private static final PvTerm TAKE_BOTH =
      new PvTerm.Parallel(List.of(new PvTerm.Take(0), new PvTerm.Take(1)));

  private static SchedulesProblem problem(PvTerm... threads) {
    List<Resource> resources =
        List.of(new Resource("semaphore", 2), new Resource("mutex", 1), new Resource("ample", 9));
    return new SchedulesProblem(resources, List.of(), List.of(threads), null, false);
  }

  private static void assertSpends(long exactly, Consumer<Quota> work) {
    work.accept(new Quota("rule", exactly, "things"));
    assertThatThrownBy(() -> work.accept(new Quota("rule", exactly - 1, "things")))
        .isInstanceOf(Rejection.class)
        .hasMessage("rule: there are more than " + (exactly - 1) + " things");
  }

  @Test
  void aPositionCountsItsThreadsItsMovesAndTheClassesAfterThem() {
    PvProgram program = new PvProgram(problem(TAKE_BOTH));
    assertSpends(
        4 * (ForkRules.POSITION_ENTRIES + 1) + 4 + 4,
        entries -> ForkRules.count(program, new int[][] {{0, 1}}, entries));
  }

  /** The third P(semaphore) is never possible, so the junctions are after none, one and two. */
  @Test
  void onlyAContendedSemaphoreMakesAJunction() {
    PvTerm semaphore = new PvTerm.Take(0);
    PvTerm mutex = new PvTerm.Take(1);
    assertJunctionsSpend(3, new PvTerm.Take(2), mutex, semaphore, semaphore, semaphore, mutex);
  }

  @Test
  void aJunctionCountsItsLanesAndTheClassesAfterIt() {
    PvTerm semaphore = new PvTerm.Take(0);
    PvProgram program =
        new PvProgram(
            problem(
                new PvTerm.Sequence(List.of(semaphore, semaphore, new PvTerm.Release(0))),
                semaphore));
    Stretch stretch =
        new Steps(program, new int[][] {{0, 1, 2}, {3}}).nextStage(new int[] {0, 1, 3});
    // Of the six junctions, (0, 1) and (1, 1) lead nowhere. Three moves make the one complete run.
    assertSpends(6 * 2 + 3, entries -> new Junctions(stretch, new Precedence(stretch), entries));
  }

  private static void assertJunctionsSpend(int exactly, PvTerm... takes) {
    int[] path = IntStream.range(0, takes.length).toArray();
    PvProgram program = new PvProgram(problem(new PvTerm.Sequence(List.of(takes))));
    Stretch stretch = new Steps(program, new int[][] {path}).nextStage(path);
    assertSpends(exactly, entries -> new Junctions(stretch, new Precedence(stretch), entries));
  }
}
