package org.tracecert.engines.relational;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RandomRelationalProblems;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Shared;

/** The fast path applies where it should, and the proof is the same without it. */
class OperationalFastPathTest {
  @ParameterizedTest
  @CsvSource({"sc, 3", "tso, 4", "pso, 4"})
  void storeBufferingHasTheRunsThatItsModelAllows(String model, int expected) {
    RelationalProblem problem = JudgedResults.example("SB", model).problem();
    BoundsEvaluator bounds = AxiomaticEngine.start(problem, Budget.unlimited());
    OperationalFastPath fastPath = OperationalFastPath.of(problem.model(), bounds);
    assertThat(fastPath).isNotNull();
    SearchState state = bounds.state;
    int[] reads = state.program.reads;
    int start = state.mark();
    int runs = 0;
    for (int first : state.program.candidates[reads[0]]) {
      for (int second : state.program.candidates[reads[1]]) {
        state.assumeSource(reads[0], first);
        state.assumeSource(reads[1], second);
        bounds.update();
        runs += fastPath.hasRun() ? 1 : 0;
        state.undo(start);
      }
    }
    assertThat(runs).isEqualTo(expected);
  }

  @Test
  void randomModelsGetTheSameProof() {
    int rounds = Mutants.rounds(1500);
    int covered = 0;
    for (int seed = 0; seed < rounds; seed++) {
      RelationalProblem problem = RandomOperationalModels.of(seed);
      requireSameProof(problem, seed % 3 * 12);
      requireSameProof(RandomRelationalProblems.of(seed), seed % 3 * 12);
      covered += isCovered(problem) ? 1 : 0;
    }
    assertThat(covered).isBetween(rounds / 5, rounds * 4 / 5);
  }

  @ParameterizedTest
  @CsvSource({"litmus/aarch64", "litmus/x86", "litmus/x86_64", "suites/riscv", "suites/ppc"})
  void publicTestsAreCoveredAndGetTheSameProof(String folder) {
    List<TestFile> files = TestFile.expand(List.of(Shared.data(folder).toString()));
    int samples = 40;
    int covered = 0;
    for (int i = 0; i < samples; i++) {
      Path file = files.get(i * files.size() / samples).open().path().orElseThrow();
      String model = LitmusReader.parse(Input.of(file)).defaultModel();
      RelationalProblem problem = JudgedResults.ofFile(file, model).problem();
      requireSameProof(problem, SearchTuning.USUAL.refutationsBeforeLearning());
      covered += isCovered(problem) ? 1 : 0;
    }
    assertThat(covered).isGreaterThan(samples * 3 / 4);
  }

  /** A run knows only the sources, and so would miss this edge's cycle. */
  @Test
  void anEdgeThatIsCalledRfIsLeftToTheSearch() {
    ProblemSketch sketch = new ProblemSketch();
    sketch.write(EventProgram.INITIAL, 10, sketch.constant(0));
    int first = sketch.read(0, 10);
    int second = sketch.read(0, 10);
    sketch.observe(sketch.loaded(first));
    sketch.edges.add(new EventProgram.Edge("rf", second, first, sketch.constant(1)));
    sketch.require(Axiom.Demand.ACYCLIC, sketch.union(sketch.base("po"), sketch.base("rf")));
    assertThat(JudgedResults.solve(sketch.problem()).verdict().states()).isEmpty();
  }

  private static boolean isCovered(RelationalProblem problem) {
    BoundsEvaluator bounds = AxiomaticEngine.start(problem, Budget.unlimited());
    return OperationalFastPath.of(problem.model(), bounds) != null;
  }

  private static void requireSameProof(RelationalProblem problem, int beforeLearning) {
    RelationalCertificate fast = solve(problem, new SearchTuning(beforeLearning, 1000, true));
    RelationalCertificate plain = solve(problem, new SearchTuning(beforeLearning, 1000, false));
    assertThat(tree(fast)).isEqualTo(tree(plain));
    assertThat(fast.witness().lemmas()).isEqualTo(plain.witness().lemmas());
    Checker.check(fast);
  }

  private static RelationalCertificate solve(RelationalProblem problem, SearchTuning tuning) {
    return AxiomaticEngine.solve(problem, Budget.unlimited(), tuning);
  }

  private static List<CaseNode> tree(RelationalCertificate certificate) {
    List<CaseNode> nodes = new ArrayList<>();
    certificate.witness().preorder().forEachRemaining(nodes::add);
    return nodes;
  }
}
