package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunQueryTest {
  private static final Document MESSAGES =
      Document.ofText("mp", "x := 41; y := 1 || r1 := y; r2 := x");

  @Test
  void aStateHasItsValuesByNameAndARunThatSaysWhatOvertakes() {
    RunResult result = RunQuery.of(Document.ofText("p", "y := x + 1")).initial("x", 6).answer();
    assertThat(result.complete()).isTrue();
    assertThat(result.states())
        .containsExactly(Map.of("x", BigInteger.valueOf(6), "y", BigInteger.valueOf(7)));
    assertThat(result.runTo(0)).containsExactly(new RunResult.Step("y := x + 1  (7)", List.of()));

    RunResult relaxed = RunQuery.of(MESSAGES).answer();
    int stale =
        relaxed
            .states()
            .indexOf(
                Map.of(
                    "x",
                    BigInteger.valueOf(41),
                    "y",
                    BigInteger.ONE,
                    "r1",
                    BigInteger.ONE,
                    "r2",
                    BigInteger.ZERO));
    assertThat(relaxed.runTo(stale)).anyMatch(step -> !step.overtakes().isEmpty());
    assertThat(RunQuery.of(MESSAGES).model("sc").answer().states()).hasSize(3);
  }

  @Test
  void aLimitLeavesACheckedPartOfTheStates() {
    RunResult result = RunQuery.of(Document.ofText("p", "(x := x + 1)*")).maxStates(5).answer();
    assertThat(result.complete()).isFalse();
    assertThat(result.states()).isNotEmpty();
    assertThat(result.explanation()).isEqualTo("unknown: " + result.limit().orElseThrow());
    assertThat(result.statement().orElseThrow()).endsWith("there may be others");
  }

  @Test
  void aFailureHasItsLineAndItsRun() {
    Document program = Document.ofText("p", "a: x := 1;\nb: y := 1 ||\nassert y <= x");
    assertThat(RunQuery.of(program).model("sc").answer().failure()).isEmpty();
    RunResult result =
        RunQuery.of(program).relation(Document.ofText("r", "letters a b\ncommute a b")).answer();
    RunResult.Failure failure = result.failure().orElseThrow();
    assertThat(result.complete()).isFalse();
    assertThat(failure.line()).isEqualTo(3);
    assertThat(failure.lines()).containsExactly(2, 3);
    assertThat(failure.run()).map(RunResult.Step::text).containsExactly("y := 1", "assert y <= x");
    assertThat(result.explanation()).isEqualTo("failed: the assertion on line 3 does not hold");
  }
}
