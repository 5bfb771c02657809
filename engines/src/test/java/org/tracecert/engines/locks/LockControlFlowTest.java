package org.tracecert.engines.locks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.engines.reach.RandomReachPrograms;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.tests.support.Certificates;

/** The engines' control flow against the checker's. */
class LockControlFlowTest {
  @Test
  void engineAndCheckerBuildTheSameControlFlow() {
    for (long seed = 0; seed < 100; seed++) {
      LockProgram program =
          ReachAnswers.read(
              RandomReachPrograms.text(new RandomReachPrograms.Shape(3, 2, 12, true, true), seed));
      for (Definition definition : program.procs()) {
        LockControlFlow engine = LockControlFlow.of(definition);
        DefinitionFlow checker = new DefinitionFlow(definition);
        assertThat(engine.end()).isEqualTo(checker.end());
        for (int point = 0; point <= engine.end(); point++) {
          assertThat(
                  engine.moves(point).stream()
                      .map(m -> new DefinitionFlow.Move(m.action(), m.target(), m.passed())))
              .containsExactlyElementsOf(checker.moves(point));
        }
      }
    }
  }

  @Test
  void theDeepestNestingHasACheckedAnswer() {
    int limit = LockProgram.MAX_NESTING;
    String body = "either { ".repeat(limit - 1) + "x: skip" + " }".repeat(limit - 1);
    LockProgram deep = ReachAnswers.read("thread U { y: skip }\nthread T { " + body + " }");
    assertThat(Certificates.assertValid(ReachAnswers.solveAll(deep))).contains("1 in all");
  }
}
