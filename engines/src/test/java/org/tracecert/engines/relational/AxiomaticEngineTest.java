package org.tracecert.engines.relational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.PlainVerdicts;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RandomRelationalProblems;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Unknown;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Mutants;

/** The search, the checker and plain enumeration, on random programs under random models. */
class AxiomaticEngineTest {
  private static final SearchTuning EAGER = new SearchTuning(1, 1000);

  @Property(tries = 200, seed = "17", shrinking = ShrinkingMode.OFF)
  void theSearchAgreesWithPlainEnumeration(@ForAll long seed, @ForAll boolean learns) {
    RelationalProblem problem = RandomRelationalProblems.of(seed);
    RelationalCertificate certificate =
        AxiomaticEngine.solve(
            problem, Budget.unlimited(), new SearchTuning(learns ? 0 : Integer.MAX_VALUE, 1000));
    Checker.check(certificate);
    PlainVerdicts.confirm(problem, certificate.verdict());
  }

  /** So little of the tree can be revised that learning often meets what is already spooled. */
  @Test
  void theCheckerAcceptsManyMoreWithEveryKindOfNode() {
    Set<Class<?>> kinds = new HashSet<>();
    for (int seed = 0; seed < Mutants.rounds(2000); seed++) {
      RelationalCertificate certificate =
          AxiomaticEngine.solve(
              RandomRelationalProblems.of(seed),
              Budget.unlimited(),
              new SearchTuning(seed % 3, 1 + seed % 20));
      assertThat(Checker.check(certificate)).contains("exactly the listed final states");
      certificate.witness().nodes().forEach(node -> kinds.add(node.getClass()));
    }
    assertThat(kinds).hasSize(10);
  }

  /** Events that nothing relates to change no result, but take the rows past one word. */
  @Property(tries = 60, seed = "18", shrinking = ShrinkingMode.OFF)
  void moreThan64EventsGiveTheSameResult(@ForAll long seed) {
    RelationalProblem narrow = RandomRelationalProblems.of(seed);
    RelationalCertificate wide =
        AxiomaticEngine.solve(PaddedProblems.spread(narrow, 13), Budget.unlimited(), EAGER);
    assertThat(wide.problem().program().events()).hasSizeGreaterThan(64);
    Checker.check(wide);
    PlainVerdicts.confirm(narrow, wide.verdict());
  }

  @Test
  void aDamagedProofIsRejectedOrStillProvesATruth() {
    Random random = new Random(19);
    int rejected = 0;
    for (int seed = 0; seed < 20; seed++) {
      RelationalCertificate valid =
          AxiomaticEngine.solve(RandomRelationalProblems.of(seed), Budget.unlimited(), EAGER);
      rejected +=
          Mutants.confirmAccepted(
              valid,
              RelationalCertificate.class,
              random,
              40,
              accepted -> PlainVerdicts.confirm(accepted.problem(), accepted.verdict()));
    }
    assertThat(rejected).isGreaterThan(Mutants.rounds(400));
  }

  @Test
  void anAllowedFaultIsRefused() {
    ProblemSketch sketch = new ProblemSketch();
    sketch.observe(sketch.constant(1));
    sketch.exclude(EventProgram.Cause.REJECTED, sketch.constant(0));
    sketch.exclude(
        EventProgram.Cause.FAULT, sketch.value(new ValueTerm.Choice(sketch.constant(1))));
    assertThatThrownBy(() -> AxiomaticEngine.solve(sketch.problem(), Budget.unlimited()))
        .isInstanceOfSatisfying(
            FaultyExecution.class, fault -> assertThat(fault.exclusion()).isEqualTo(1));
  }

  @Test
  void aRecursionWithoutALimitIsRefused() {
    ProblemSketch sketch = new ProblemSketch();
    sketch.observe(sketch.constant(1));
    sketch.write(0, 10, sketch.constant(1));
    int unknown = sketch.term(new Unknown("x"));
    int flip = sketch.term(new Difference(sketch.base("W"), unknown));
    sketch.require(
        Axiom.Demand.EMPTY, sketch.term(new Fixpoint(List.of(unknown), List.of(flip), 0)));
    assertThatThrownBy(() -> AxiomaticEngine.solve(sketch.problem(), Budget.unlimited()))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("has no limit");
  }

  @Test
  void theVisitorSeesEachExecutionUntilItHasHadEnough() {
    ProblemSketch sketch = new ProblemSketch();
    sketch.write(EventProgram.INITIAL, 10, sketch.constant(0));
    sketch.write(0, 10, sketch.constant(5));
    int read = sketch.read(1, 10);
    sketch.observe(sketch.loaded(read));
    int unused = sketch.fromReads(sketch.coherence());
    List<String> seen = new ArrayList<>();
    for (boolean goOn : List.of(true, false)) {
      AxiomaticEngine.forEachAllowed(
          sketch.problem(),
          Budget.unlimited(),
          execution ->
              seen.add(execution.value(sketch.loaded(read)) + " " + execution.has(unused, read, 1))
                  && goOn);
    }
    assertThat(seen).containsExactly("0 true", "5 false", "0 true");
  }
}
