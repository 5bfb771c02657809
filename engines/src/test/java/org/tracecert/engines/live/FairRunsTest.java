package org.tracecert.engines.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.tracecert.tests.support.Mutants;

/** The engine against an explicit search for strongly fair lassos. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class FairRunsTest {
  private static final List<String> BUILT_IN =
      List.of("deadlock", "blocked", "blocked:p0", "starves:p0:l0");

  /** Some process passes l0 again and again. */
  private static final String RECURS =
      """
      state seek priority 3
      state miss priority 1
      state hit priority 2
      state any priority 0
      seek: step -> seek
      seek: spawn -> seek any
      seek: spawn -> any seek
      seek: step -> miss
      seek: spawn -> miss any
      miss: step not at l0 -> miss
      miss: spawn not at l0 -> miss any
      miss: step at l0 -> hit
      miss: spawn at l0 -> hit any
      hit: step -> miss
      hit: spawn -> miss any
      any: step -> any
      any: spawn -> any any
      any: wait
      any: end
      """;

  private static final String TERMINATES =
      "state q priority 1\nq: step -> q\nq: spawn -> q q\nq: end";

  @Property(tries = 100, seed = "8", shrinking = ShrinkingMode.OFF)
  void eachObjectiveEqualsTheExplicitSearch(@ForAll long seed) {
    for (int round = 0; round < Mutants.rounds(1); round++) {
      String text = RandomLivePrograms.any(seed + round * 7919L, false);
      LockStateSpace space = new LockStateSpace(LiveAnswers.program(text));
      compare(text, space);
      Statistics.label("states").collect(space.isComplete() ? "all" : "some");
    }
    Statistics.label("states").coverage(it -> it.check("all").percentage(share -> share > 60));
  }

  @Property(tries = 12, seed = "9", shrinking = ShrinkingMode.OFF)
  void withoutBoundsItFindsWhateverABoundedSearchFinds(@ForAll long seed) {
    for (int round = 0; round < Mutants.rounds(1); round++) {
      String text = RandomLivePrograms.any(seed + round * 7919L, true);
      compare(text, new LockStateSpace(LiveAnswers.program(text)));
    }
  }

  @Property(tries = 40, seed = "10", shrinking = ShrinkingMode.OFF)
  void gatesHideNoRun(@ForAll long seed) {
    for (int round = 0; round < Mutants.rounds(1); round++) {
      String text = RandomLivePrograms.gated(seed + round * 7919L);
      compare(text, new LockStateSpace(LiveAnswers.program(text)));
    }
  }

  private static void compare(String text, LockStateSpace space) {
    FairLassos lassos = new FairLassos(space);
    Map<String, Boolean> expected = new LinkedHashMap<>();
    BUILT_IN.forEach(
        name -> expected.put(name, lassos.meets(LiveAnswers.problem(text, name).objective())));
    expected.put(RECURS, lassos.recurs("l0"));
    expected.put(TERMINATES, lassos.terminates());
    expected.forEach(
        (objective, seen) -> {
          for (String asked : List.of(objective, objective + " --finite")) {
            boolean found = LiveAnswers.found(text, asked);
            if (seen || space.isComplete()) {
              assertThat(found).as("%s%n%s", asked, text).isEqualTo(seen);
            }
          }
        });
  }
}
