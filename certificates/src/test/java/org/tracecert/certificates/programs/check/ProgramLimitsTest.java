package org.tracecert.certificates.programs.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramProblem.Declaration;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.certificates.tasks.Task;

/** What keeps the checker's memory in bounds, and lets a time limit end it. */
class ProgramLimitsTest {
  private static final int THREADS = 100;
  private static final long BYTES = 100_000;

  @Test
  void stepsThatCopyTheProgramExhaustTheAllowance() {
    assertThat(replay(0, thread -> 0)).isTrue();
    assertThat(replay(0, thread -> THREADS - 1 - thread)).isFalse();
  }

  @Test
  void stepsThatCopyTheStateExhaustTheAllowance() {
    assertThat(replay(100, thread -> 0)).isTrue();
    assertThat(replay(300, thread -> 0)).isFalse();
  }

  @Test
  void aProgramMayHaveAsManyNodesAsTheLimit() {
    WhileTerms terms = new WhileTerms(Allowance.forTables());
    WhileTerm program = terms.action(new WhileTerm.Action(0));
    while (program.nodes < ProgramProblem.MAX_NODES) {
      program = terms.star(program);
    }
    WhileTerm largest = program;
    assertThatThrownBy(() -> terms.star(largest)).hasMessageStartingWith("program-size");
  }

  @Test
  void loopsWithoutARuleHeedAnInterrupt() {
    WhileTerms terms = new WhileTerms(Allowance.forTables());
    Formula one = new Formula.Constant(BigInteger.ONE);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> terms.action(new WhileTerm.Action(0)))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(
              () ->
                  FormulaValues.value(
                      new Formula.Binary(Formula.Operator.TIMES, one, one), List.of()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /** Whether a run of threads that are one fence each fits the allowance, in the given order. */
  private static boolean replay(int variables, IntUnaryOperator position) {
    List<WhileStatement> threads =
        IntStream.range(0, THREADS).<WhileStatement>mapToObj(WhileStatement.Do::new).toList();
    ProgramProblem problem =
        new ProgramProblem(
            ReorderingModel.SC,
            IntStream.range(0, variables)
                .mapToObj(i -> new Declaration("v" + i, BigInteger.ZERO))
                .toList(),
            Collections.nCopies(THREADS, new WhileInstruction.Fence()),
            new WhileStatement.Parallel(threads));
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, THREADS).boxed().toList());
    List<RunStep> steps = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int at = position.applyAsInt(i);
      steps.add(new RunStep(i - 1, at, waiting.remove(at), false, BigInteger.ZERO, new int[0]));
    }
    Allowance allowance = new Allowance(BYTES);
    try {
      FinalStateRuns.check(
          new WhileSemantics(problem, allowance),
          allowance,
          new ProgramWitness(steps, new int[0], null),
          List.of());
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  @Test
  void aSequenceNestedToTheLeftIsNotCopiedAtEachLevel() {
    int fences = 20_000;
    WhileStatement program = new WhileStatement.Do(0);
    for (int i = 1; i < fences; i++) {
      program = new WhileStatement.Sequence(List.of(program, new WhileStatement.Do(i)));
    }
    ProgramCertificate claim =
        new ProgramCertificate(
            new ProgramProblem(
                ReorderingModel.SC,
                List.of(),
                Collections.nCopies(fences, new WhileInstruction.Fence()),
                program),
            new ProgramVerdict(ProgramVerdict.Outcome.UNKNOWN, List.of()),
            new ProgramWitness(List.of(), new int[0], null));
    assertThat(Task.run(() -> Checker.check(claim))).contains("at least the 0 final states");
  }
}
