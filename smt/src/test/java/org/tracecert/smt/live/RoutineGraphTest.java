package org.tracecert.smt.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.check.ControlGraph;
import org.tracecert.certificates.live.check.ControlGraphBuilder;
import org.tracecert.certificates.live.check.OversizedPrograms;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockText;
import org.tracecert.engines.live.LiveAnswers;
import org.tracecert.engines.live.RandomLivePrograms;

/** The encoding's own control graph is the checker's, and it refuses what that refuses. */
class RoutineGraphTest {
  @Property(tries = 300, seed = "13")
  void equalsTheCheckersGraph(@ForAll long seed, @ForAll boolean endless) {
    assertSameGraph(LiveAnswers.program(RandomLivePrograms.any(seed, endless)));
    assertSameGraph(LiveAnswers.program(RandomLivePrograms.gated(seed)));
  }

  private static void assertSameGraph(LockProgram program) {
    ControlGraph expected = ControlGraphBuilder.of(program);
    RoutineGraph graph = new RoutineGraph(program);
    assertThat(graph.entries).isEqualTo(expected.entries());
    assertThat(graph.points.stream().map(RoutineGraphTest::asChecked))
        .containsExactlyElementsOf(
            expected.points().stream().map(RoutineGraphTest::sorted).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"acq a; acq a", "acq a; acq b; rel a", "rel a", "call take; call take"})
  void lockingThatIsNotNestedStatesNoClaim(String body) {
    String text = "lock a, b\nproc take { acq a }\nprocess main { spawn p }\nprocess p { %s }";
    LockProgram program = LockText.program(text.formatted(body));
    assertThatThrownBy(() -> new RoutineGraph(program)).isInstanceOf(Unstatable.class);
  }

  @Test
  void theLimitsOnSizeAreTheCheckers() {
    assertThat(new RoutineGraph(LockText.program(OversizedPrograms.stacks(0))).points)
        .hasSize(2_999);
    for (String text : List.of(OversizedPrograms.stacks(1), OversizedPrograms.graph(1))) {
      assertThatThrownBy(() -> new RoutineGraph(LockText.program(text)))
          .isInstanceOf(NoOpinion.class);
    }
  }

  private static ControlGraph.Point asChecked(RoutineGraph.Point point) {
    List<ControlGraph.Edge> edges = point.edges.stream().map(RoutineGraphTest::asChecked).toList();
    return new ControlGraph.Point(
        point.routine, point.labels, edges, point.checkpoint, point.live, point.keepable);
  }

  private static ControlGraph.Edge asChecked(RoutineGraph.Edge e) {
    return new ControlGraph.Edge(
        e.event(), e.name(), e.labels(), e.target(), e.slot(), e.entry(), e.sources());
  }

  private static ControlGraph.Point sorted(ControlGraph.Point p) {
    List<String> labels = p.labels().stream().sorted().toList();
    return new ControlGraph.Point(
        p.routine(), labels, p.edges(), p.checkpoint(), p.live(), p.keepable());
  }
}
