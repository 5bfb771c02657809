package org.tracecert.engines.explanation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.instructions.EventRuns;
import org.tracecert.engines.litmus.RandomLitmusTests;
import org.tracecert.engines.relational.AxiomaticEngine;

/** The operational reading of a model against its axioms. */
class ReorderingMachineTest {
  private static @Nullable List<Integer> runTo(RelationalCertificate result, long[] state) {
    Proposition outcome =
        new Proposition.And(
            IntStream.range(0, state.length)
                .<Proposition>mapToObj(place -> new Proposition.Is(place, state[place]))
                .toList());
    return ModelExplanation.of(result.problem(), result.verdict(), outcome)
        .executions()
        .get(0)
        .run();
  }

  @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
  void eachStateOfAModelWithOneMemoryHasARun(@ForAll long seed, @ForAll boolean arm) {
    String test = arm ? RandomLitmusTests.arm(seed) : RandomLitmusTests.x86(seed);
    RelationalCertificate result = EventRuns.solve(test, arm ? "armv8" : seed < 0 ? "tso" : "pso");
    for (long[] state : result.verdict().states()) {
      assertThat(runTo(result, state)).as(test).isNotNull();
    }
  }

  @Test
  void aReadThatSkipsItsThreadsLatestWriteIsNoRun() {
    ProblemSketch sketch = new ProblemSketch();
    sketch.write(EventProgram.INITIAL, 10, sketch.constant(0));
    sketch.write(0, 10, sketch.constant(1));
    sketch.observe(sketch.loaded(sketch.read(0, 10)));
    int coherence = sketch.coherence();
    sketch.names.add(new CatModel.Name("co", coherence));
    RelationalCertificate result = AxiomaticEngine.solve(sketch.problem(), Budget.unlimited());
    assertThat(runTo(result, new long[] {1})).containsExactly(0, 1);
    assertThat(runTo(result, new long[] {0})).isNull();
  }
}
