package org.tracecert.engines.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.locks.LockText.joined;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.live.check.OversizedPrograms;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** The engine draws its limits where the checker does. */
class LiveLimitsTest {
  private static void assertUnknown(String program) {
    assertThatThrownBy(
            () ->
                LiveEngine.solve(
                    LiveAnswers.problem(program, OversizedPrograms.STUCK), Budget.unlimited()))
        .isInstanceOf(LimitReached.class);
  }

  @Test
  void aProgramAtALimitHasACheckedAnswerAndTheNextHasNone() {
    List<IntFunction<String>> families =
        List.of(
            OversizedPrograms::locksInView,
            OversizedPrograms::parameters,
            OversizedPrograms::graph,
            OversizedPrograms::stacks);
    for (IntFunction<String> family : families) {
      assertThat(LiveAnswers.found(family.apply(0), OversizedPrograms.STUCK)).isFalse();
      assertUnknown(family.apply(1));
    }
  }

  @Test
  void nothingIsGuessedAtASpawnThatTheObjectiveForbids() {
    String program =
        "lock %s\nprocess main { spawn keeper; %s }\nprocess keeper { %2$s }"
            .formatted(joined(16, "l%d", ","), joined(16, "acq l%d", ";"));
    assertThat(LiveAnswers.found(program, OversizedPrograms.STUCK)).isFalse();
  }

  @Test
  void movesCount() {
    assertUnknown(OversizedPrograms.moves());
    assertUnknown(OversizedPrograms.movesUnderStacks());
  }
}
