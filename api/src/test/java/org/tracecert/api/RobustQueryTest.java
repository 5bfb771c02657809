package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.TrencherTexts;

/** The typed results of robustness. */
class RobustQueryTest {
  private static RobustQuery tso(String text) {
    return RobustQuery.of(Document.ofText("program", text), "tso");
  }

  @Test
  void aWhileProgramIsAnsweredByLine() {
    Path program = Path.of("examples/robustness/peterson.while");
    assertThat(RobustQuery.of(program, "tso").answer().counterexample().orElseThrow().cycle())
        .extracting(edge -> edge.from().line())
        .containsExactly(6, 7, 16, 17);
    RobustResult repaired = RobustQuery.of(program, "tso").method("three-heads").fences().answer();
    assertThat(repaired.repair().orElseThrow().fences())
        .extracting(RobustResult.Fence::line)
        .containsExactly(7, 18);
  }

  @Test
  void aCounterexampleHasItsCycle() {
    RobustResult result = tso(TrencherTexts.STORE_BUFFERING).answer();
    assertThat(result.robust()).isFalse();
    assertThat(result.repair()).isEmpty();
    RobustResult.Counterexample found = result.counterexample().orElseThrow();
    assertThat(found.cycle())
        .extracting(RobustResult.Edge::order)
        .containsExactly("po", "fr", "po", "fr");
    RobustResult.Access load = found.cycle().get(0).to();
    assertThat(load).isEqualTo(new RobustResult.Access(load.step(), "t0", false, "1", 0));
    assertThat(found.computation().get(load.step() - 1)).endsWith("R[1]=0");
    assertThat(result.explanation()).startsWith("not-robust\ncomputation:").contains("-fr->");
  }

  @Test
  void aRepairIsRobust() {
    RobustResult.Repair repair =
        tso(TrencherTexts.STORE_BUFFERING).fences().answer().repair().orElseThrow();
    assertThat(repair.fences())
        .containsExactly(new RobustResult.Fence("t0", "q1"), new RobustResult.Fence("t1", "q1"));
    assertThat(tso(repair.program()).answer().robust()).isTrue();
  }

  @Test
  void anInterruptedSectionGetsItsNote() {
    assertThat(tso(TrencherTexts.INTERRUPTED).answer().note().orElseThrow())
        .contains("interrupted");
    assertThat(tso(TrencherTexts.GUARDED).answer().note()).isEmpty();
  }

  @Test
  void aFolderStandsForItsLitmusTests() {
    assertThat(RobustQuery.each("pso", Path.of("examples/robustness")))
        .extracting(query -> query.answer().verdict())
        .containsExactly("not-robust");
  }
}
