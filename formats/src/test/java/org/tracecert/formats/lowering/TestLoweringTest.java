package org.tracecert.formats.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Cell;
import org.tracecert.formats.lowering.LoweringOptions.Detail;
import org.tracecert.formats.lowering.SourceProgram.Processor;
import org.tracecert.formats.lowering.SourceProgram.Variable;

/** The size and shape of the events. What they mean is tested against the engines. */
class TestLoweringTest {
  private static final long X = 4096;
  private static final Condition NONE = new Condition(List.of(), new Proposition.And(List.of()));

  private static RelationalProblem lower(int unroll, List<CodeStep> code) {
    CatModel model = new CatModel("none", List.of(), List.of(), List.of(), List.of(), List.of());
    Variable x = new Variable("x", X, false, 8, List.of(0L));
    SourceProgram source =
        new SourceProgram(List.of(x), List.of(new Processor(Map.of(), code)), false);
    return TestLowering.of(source, new LoweringOptions(model, Detail.ACCESSES, unroll, false))
        .problem("T", "none", List.of(), NONE, Quantifier.EXISTS, NONE);
  }

  private static CodeStep loadAndBranch(int target) {
    return new CodeStep(0, List.of(target), true, run -> run.branch(run.load(run.constant(X), 8)));
  }

  @Test
  void loopsInARowAddTheirEventsAndDoNotMultiplyThem() {
    List<CodeStep> spins =
        IntStream.range(0, 20).mapToObj(TestLoweringTest::loadAndBranch).toList();
    assertThat(lower(2, spins).program().events()).hasSize(1 + 20 * 3);
  }

  @Test
  void whatFollowsBothSidesOfABranchAlwaysHappens() {
    CodeStep fence = CodeStep.plain(0, run -> run.fence());
    List<Event> events = lower(2, List.of(loadAndBranch(2), fence, fence)).program().events();
    assertThat(events.get(2).guard()).isNotEqualTo(events.get(1).guard());
    assertThat(events.get(3).guard()).isEqualTo(events.get(1).guard());
  }

  @Test
  void twoSizesSplitMemoryIntoCellsOfTheSmaller() {
    CodeStep whole = CodeStep.plain(0, run -> run.load(run.constant(X), 8));
    CodeStep part = CodeStep.plain(0, run -> run.load(run.constant(X + 4), 2));
    RelationalProblem problem = lower(2, List.of(whole, part));
    assertThat(problem.locations())
        .extracting(Cell::name)
        .containsExactly("x", "x+2", "x+4", "x+6");
    assertThat(problem.program().events()).hasSize(4 + 4 + 1);
    assertThat(problem.conditions())
        .containsExactly("accesses are split into cells of 16 bits", TestLowering.TORN);
  }

  @Test
  void tooManyRoundsAreRefused() {
    assertThatThrownBy(() -> lower(5_000, List.of(loadAndBranch(0))))
        .isInstanceOf(TestTooLarge.class)
        .hasMessageContaining("2000 events");
  }
}
