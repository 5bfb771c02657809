package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tracecert.api.SchedulesResult.Arrow;
import org.tracecert.api.SchedulesResult.Bounds;
import org.tracecert.api.SchedulesResult.Deadlock;
import org.tracecert.api.SchedulesResult.HoleMatrices;

class SchedulesQueryTest {
  private static final String FLAG = "P(a).P(b).V(b).V(a) | P(b).P(a).V(a).V(b)";
  private static final String LOOPS =
      "initial a 0 1 (P_a.(a := a - 1).V_a)* | (P_a.(a := a/2).V_a)*";

  private static SchedulesQuery query(String text) {
    return SchedulesQuery.of(Document.ofText("p.pv", text));
  }

  @Test
  void classesAndDeadlocksAreInTheProgramsNames() {
    SchedulesResult result = query(FLAG).answer();
    assertThat(result.explanation()).isEqualTo("counted: 2 classes; deadlocks: 1");
    assertThat(result.classes()).contains(BigInteger.TWO);
    assertThat(result.representatives().map(run -> run.get(0)))
        .containsExactlyInAnyOrder("0:P(a)", "1:P(b)");
    assertThat(result.deadlocks().orElseThrow())
        .containsExactly(
            new Deadlock(List.of(1, 1), List.of("0:P(a)", "1:P(b)"), List.of("0:P(b)", "1:P(a)")));
    assertThat(result.automaton()).isEmpty();
    assertThat(result.matrices()).isEmpty();
  }

  @Test
  void noDeadlockIsNotTheSameAsNoneLookedFor() {
    assertThat(query("P(a).V(a)").answer().deadlocks()).contains(List.of());
    assertThat(query(FLAG).noDeadlocks().answer().deadlocks()).isEmpty();
  }

  @Test
  void matricesComeByClass() {
    HoleMatrices matrices = query(FLAG).matrices().answer().matrices().get(0);
    assertThat(matrices.holes()).hasSize(2).contains("]1,4[ x ]2,3[");
    assertThat(matrices.dead()).contains("[10 01]");
    assertThat(matrices.components()).containsExactly(List.of("[01 01]"), List.of("[10 10]"));
  }

  @Test
  void aLoopingProgramHasAutomataAndIntervals() {
    SchedulesResult result = query(LOOPS).answer();
    assertThat(result.classes()).isEmpty();
    assertThat(result.automaton().orElseThrow().transitions()).hasSize(8);
    assertThat(result.deterministicAutomaton().orElseThrow().transitions()).hasSize(10);
    assertThat(result.reducedAutomaton().orElseThrow().states()).isEqualTo(3);
    assertThat(result.intervals().orElseThrow().get(1))
        .isEqualTo(Map.of("a", new Bounds(Optional.empty(), Optional.of(BigDecimal.ONE))));
    assertThat(query(LOOPS).unroll(2).answer().classes()).contains(BigInteger.valueOf(6));
  }

  @Test
  void otherLoopsHaveTheGraphOfPositions() {
    SchedulesResult result = query("P_a.(V_a.P_a)* | P_a.V_a").answer();
    assertThat(result.automaton().orElseThrow().states()).isEqualTo(6);
    assertThat(result.automaton().orElseThrow().transitions()).contains(new Arrow(0, "0:P(a)", 1));
    assertThat(result.reducedAutomaton()).isEmpty();
  }

  @Test
  void anOptionThatDoesNotFitIsBadInput() {
    assertThatThrownBy(query(LOOPS).matrices()::answer)
        .isInstanceOf(BadInputException.class)
        .hasMessage("p.pv:1:1: this program loops, so --matrices needs --unroll");
    assertThatThrownBy(query(LOOPS).unroll(-1)::answer)
        .isInstanceOf(BadInputException.class)
        .hasMessage("--unroll must not be negative");
  }
}
