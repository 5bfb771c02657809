package org.tracecert.smt.relational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.judges.Opinion.ACCEPTS;
import static org.tracecert.certificates.judges.Opinion.REJECTS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.engines.relational.JudgedResults;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** A solver finds whatever a verdict keeps quiet about, under any model. */
class RelationalEncodingTest {
  @ParameterizedTest
  @CsvSource({"MP+release+addr,armv8", "SB,tso", "SB+xchgs,pso", "counter,armv8", "MP,sc"})
  void solversAcceptTheExamplesAndMissNoState(String name, String model) {
    RelationalCertificate valid = JudgedResults.example(name, model);
    Solvers.assertSolvers(ACCEPTS, RelationalEncoding.of(valid));
    Solvers.assertSolvers(REJECTS, RelationalEncoding.of(withoutState(valid, 0)));
  }

  @Test
  void z3IsExactOnRandomProgramsUnderRandomModels() {
    int flags = 0;
    for (int seed = 0; seed < Mutants.rounds(40); seed++) {
      RelationalCertificate valid = JudgedResults.random(seed);
      RelationalVerdict verdict = valid.verdict();
      assertThat(z3(valid)).as("seed %s", seed).isEqualTo(ACCEPTS);
      for (int state = 0; state < verdict.states().size(); state++) {
        assertThat(z3(withoutState(valid, state))).as("seed %s", seed).isEqualTo(REJECTS);
      }
      if (!verdict.flags().isEmpty()) {
        flags++;
        List<String> fewer = verdict.flags().subList(1, verdict.flags().size());
        assertThat(
                z3(JudgedResults.withRemarks(valid, fewer, verdict.leftOut(), verdict.circular())))
            .as("seed %s", seed)
            .isEqualTo(REJECTS);
      }
    }
    assertThat(flags).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void z3ComputesAsTheCheckerDoes(ValueTerm.Operator operator) {
    assertThat(z3(JudgedResults.arithmetic(operator))).isEqualTo(ACCEPTS);
  }

  @Test
  void whatIsLeftOutMustBeAnnounced() {
    for (RelationalCertificate valid :
        List.of(JudgedResults.outOfThinAir(), JudgedResults.example("counter", "armv8"))) {
      assertThat(z3(valid)).isEqualTo(ACCEPTS);
      assertThat(z3(JudgedResults.withRemarks(valid, List.of(), List.of(), false)))
          .isEqualTo(REJECTS);
    }
  }

  @Test
  void anAuditIsJudgedByItsOwnFindings() {
    LogAuditCertificate valid = JudgedResults.refutedLog();
    List<long[]> forbidden = valid.verdict().forbidden();
    List<long[]> missing = valid.verdict().missing();
    Solvers.assertSolvers(ACCEPTS, RelationalEncoding.of(valid));
    for (LogAuditCertificate forged :
        List.of(
            JudgedResults.withFindings(valid, missing, missing),
            JudgedResults.withFindings(valid, forbidden, List.of()))) {
      assertThat(Solvers.z3(RelationalEncoding.of(forged))).isEqualTo(REJECTS);
    }
  }

  @Test
  void anOkThatContradictsItsStatesIsNotPutToASolver() {
    RelationalCertificate valid = JudgedResults.example("SB", "tso");
    RelationalVerdict flipped =
        new RelationalVerdict(valid.verdict().states(), 1, 3, false, List.of(), List.of(), false);
    assertThatThrownBy(() -> RelationalEncoding.of(JudgedResults.with(valid, flipped)))
        .isInstanceOf(Unstatable.class);
  }

  /** The recursion follows a chain one edge a round, and whether the chain is there is open. */
  @Test
  void aRecursionThatNeedsMoreRoundsRefutesNothing() {
    ProblemSketch sketch = new ProblemSketch();
    int there = sketch.value(new ValueTerm.Choice(sketch.constant(1)));
    sketch.observe(there);
    for (int event = 0; event < 16; event++) {
      sketch.write(0, 10, sketch.constant(1));
      sketch.edges.add(new EventProgram.Edge("next", Math.max(0, event - 1), event, there));
    }
    int next = sketch.base("next");
    int paths = sketch.term(new RelationTerm.Unknown("paths"));
    int body = sketch.union(next, sketch.sequence(paths, next));
    sketch.require(
        Axiom.Demand.EMPTY,
        sketch.term(new RelationTerm.Fixpoint(List.of(paths), List.of(body), 0)));
    RelationalCertificate valid = JudgedResults.solve(sketch.problem());
    assertThatThrownBy(() -> z3(valid))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("rounds");
    assertThat(z3(withoutState(valid, 0))).isEqualTo(REJECTS);
  }

  private static Opinion z3(RelationalCertificate certificate) {
    return Solvers.z3(RelationalEncoding.of(certificate));
  }

  /** With the Ok or No that follows from the other states, so that a solver is asked. */
  private static RelationalCertificate withoutState(RelationalCertificate valid, int dropped) {
    RelationalCertificate forged = JudgedResults.withoutState(valid, dropped);
    try {
      RelationalEncoding.of(forged);
      return forged;
    } catch (Unstatable e) {
      RelationalVerdict v = forged.verdict();
      return JudgedResults.with(
          forged,
          new RelationalVerdict(v.states(), 0, 0, !v.ok(), v.flags(), v.leftOut(), v.circular()));
    }
  }
}
