package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.tests.support.Certificates;

/** The automata of looping programs, and the interval analysis. */
class SchedulesLoopsTest {
  /**
   * A run so far: its position, its class, each thread's round, and the automaton's last
   * transition.
   */
  private record Walk(
      List<Integer> position, int number, List<Integer> rounds, int state, int matrix) {}

  private static Runs.Shadows shadows(String text) {
    SchedulesCertificate certificate = PvPrograms.solve(text);
    Certificates.assertValid(certificate);
    return (Runs.Shadows) certificate.witness().runs();
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,3,8,3,10,3",
    "2,2,3,8,3,10,3",
    "2,3,3,8,3,10,3",
    "3,1,19,90,4,24,1",
    "3,2,19,90,4,24,1",
    "3,3,19,90,4,24,1"
  })
  void twoPhaseLockingHasThePapersSizes(
      int n, int locks, int states, int transitions, int subsets, int moves, int reduced) {
    List<String> names = List.of("a", "b", "c").subList(0, locks);
    String body =
        Stream.of("P_", "V_")
            .flatMap(action -> names.stream().map(action::concat))
            .collect(Collectors.joining("."));
    String capacities =
        names.stream()
            .map(name -> "capacity " + name + " " + (n - 1) + "\n")
            .collect(Collectors.joining());
    Runs.Shadows shadows = shadows(capacities + PvPrograms.copies(n, "(" + body + ")*"));
    assertThat(
            List.of(
                shadows.shadows().size(),
                shadows.transitions().length,
                shadows.deterministic().states(),
                shadows.deterministic().transitions().length,
                shadows.reduced().states()))
        .containsExactly(states, transitions, subsets, moves, reduced);
  }

  @ParameterizedTest
  @CsvSource({"0,1", "1,2", "2,6", "3,20", "6,924"})
  void unrollingCountsTheOrdersOfRounds(int rounds, int classes) {
    assertThat(PvPrograms.solve(PvPrograms.copies(2, "(P(a).V(a))*"), rounds).verdict().classes())
        .isEqualTo(classes);
  }

  @Test
  void otherLoopsGetTheGraphOfPositions() {
    SchedulesCertificate certificate = PvPrograms.solve("P_a.(V_a.P_a)* | P_a.V_a");
    assertThat(Certificates.assertValid(certificate)).contains("graph of 6 positions");
    assertThat(certificate.verdict().classes()).isNull();
  }

  @Test
  void intervalsOfThePapersExample() {
    assertThat(shadows("initial a 0 1 (P_a.(a := a - 1).V_a)* | (P_a.(a := a/2).V_a)*").intervals())
        .containsExactly(
            List.of(new Interval("0", "1")),
            List.of(new Interval(null, "1")),
            List.of(new Interval(null, "1")));
  }

  @Test
  void intervalsRoundOutwardsAndFollowSigns() {
    assertThat(shadows("initial y -2 1 ((x := (1 - y) / 9 - 2 * y / -3))*").intervals())
        .containsExactly(List.of(new Interval("-2", "1"), new Interval("-1", "0.666666666667")));
  }

  @Test
  void roundsThatAreNotAtomicGetNoIntervals() {
    assertThat(shadows("((x := 1).(x := 0))* | ((y := x))*").intervals()).isNull();
    assertThat(shadows("(P_m.(x := 1).V_m.P_m.(x := 0).V_m)* | (P_m.(y := x).V_m)*").intervals())
        .isNull();
  }

  @Property(tries = 40, seed = "9")
  void theAutomatonHasARunForEveryClassOfSmallUnrollings(@ForAll long seed) {
    Random random = new Random(seed);
    int threads = 2 + random.nextInt(3) / 2;
    SchedulesCertificate certificate = PvPrograms.solve(PvPrograms.looping(random, threads));
    Checker.check(certificate);
    int[] rounds = random.ints(threads, 1, 6 - threads).toArray();
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[][] paths =
        IntStream.range(0, threads)
            .mapToObj(
                t ->
                    Collections.nCopies(rounds[t], flow.actionsOf(t)).stream()
                        .flatMapToInt(Arrays::stream)
                        .toArray())
            .toArray(int[][]::new);
    PositionGrid grid = new PositionGrid(new SchedulesReference(certificate.problem()), paths);
    int[] lengths = IntStream.range(0, threads).map(t -> flow.actionsOf(t).length).toArray();
    assertThat(accepted((Runs.Shadows) certificate.witness().runs(), grid, lengths))
        .hasSize(grid.classes());
  }

  /** The classes with a run that, in each copy of the round, obeys the matrix of a transition. */
  private static Set<Integer> accepted(Runs.Shadows shadows, PositionGrid grid, int[] lengths) {
    Map<Integer, List<int[]>> leaving =
        Arrays.stream(shadows.deterministic().transitions())
            .collect(Collectors.groupingBy(t -> t[0]));
    Deque<Walk> open = new ArrayDeque<>();
    leaving
        .getOrDefault(0, List.of())
        .forEach(t -> open.add(new Walk(grid.origin(), 0, grid.origin(), t[3], t[2])));
    Set<Walk> seen = new HashSet<>();
    Set<Integer> classes = new HashSet<>();
    while (!open.isEmpty()) {
      Walk walk = open.pop();
      int[] local =
          IntStream.range(0, lengths.length)
              .map(j -> walk.position().get(j) - walk.rounds().get(j) * lengths[j])
              .toArray();
      if (!seen.add(walk) || !obeys(local, shadows.holes(), shadows.matrices()[walk.matrix()])) {
        continue;
      }
      if (walk.position().equals(grid.end())) {
        classes.add(walk.number());
      }
      for (int j = 0; j < lengths.length; j++) {
        List<Integer> next = PositionGrid.moved(walk.position(), j, 1);
        if (local[j] < lengths[j] && grid.allowed(next)) {
          open.push(
              new Walk(
                  next,
                  grid.extend(walk.number(), j, next),
                  walk.rounds(),
                  walk.state(),
                  walk.matrix()));
        } else if (local[j] == lengths[j] && grid.allowed(next)) {
          int direction = j;
          leaving.getOrDefault(walk.state(), List.of()).stream()
              .filter(t -> t[1] == direction)
              .forEach(
                  t ->
                      open.push(
                          new Walk(
                              walk.position(),
                              walk.number(),
                              PositionGrid.moved(walk.rounds(), direction, 1),
                              t[3],
                              t[2])));
        }
      }
    }
    return classes;
  }

  private static boolean obeys(int[] position, List<Hole> holes, int[] matrix) {
    return IntStream.range(0, matrix.length)
        .noneMatch(
            i ->
                IntStream.range(0, position.length)
                        .allMatch(
                            k ->
                                holes.get(i).enter()[k] == 0
                                    || position[k] < holes.get(i).leave()[k])
                    && IntStream.range(0, position.length)
                        .anyMatch(
                            j ->
                                (matrix[i] >> j & 1) == 1
                                    && position[j] >= holes.get(i).enter()[j]));
  }
}
