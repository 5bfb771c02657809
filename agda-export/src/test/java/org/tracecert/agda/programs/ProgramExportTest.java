package org.tracecert.agda.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.certificates.programs.ProgramForgeries.withoutState;
import static org.tracecert.certificates.programs.ReorderingModel.SC;
import static org.tracecert.certificates.programs.ReorderingModel.TSO;
import static org.tracecert.certificates.programs.ReorderingModel.WHILE;
import static org.tracecert.engines.programs.WhilePrograms.ARITHMETIC;
import static org.tracecert.engines.programs.WhilePrograms.FORWARDING;
import static org.tracecert.engines.programs.WhilePrograms.MESSAGE_PASSING;
import static org.tracecert.engines.programs.WhilePrograms.explore;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramForgeries;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict.Outcome;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.programs.WhilePrograms;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Mutants;

/**
 * Agda on true and false claims about programs, without the checker. The type checker takes seconds
 * to start, so most claims go to the compiled checker, which is the same function.
 */
class ProgramExportTest {
  private static final String PUBLISH =
      "array a[2]; a[1] := 7; ok := cas([h], 0, 1) || i := [h]; v := a[i]; assert i = 0 or v = 7";
  private static final String RACE = "x := 1 || assert x = 0";

  @Test
  void theTypeCheckerProvesTheWholeResultAndRejectsADroppedState() {
    ProgramCertificate whole = explore(PUBLISH + "; while t = 0 do t := [h]", TSO, true);
    assertThat(claim(whole).scope().isWhole()).isTrue();
    assertThat(claim(whole).generated().get("Problem")).contains("cell (the \"a[0]\") 2");
    assertThat(AgdaJudge.typeChecked(claim(whole))).isEqualTo(Opinion.ACCEPTS);
    assertThat(AgdaJudge.typeChecked(claim(withoutState(whole, 0)))).isEqualTo(Opinion.REJECTS);
  }

  @Test
  void loopsArithmeticAndForwardingAreAsInTheEngine() {
    assertCompiled(Opinion.ACCEPTS, explore(FORWARDING, TSO, true));
    assertCompiled(Opinion.ACCEPTS, explore(ARITHMETIC + " || x := 1; y := d", WHILE, true));
    assertCompiled(Opinion.ACCEPTS, explore("while x = 0 do skip", SC, true));
  }

  @Test
  void falseRunsAndFalseReductionsAreRejected() {
    assertCompiled(
        Opinion.REJECTS, ProgramForgeries.swapped(MESSAGE_PASSING, WHILE, MESSAGE_PASSING, SC));
    assertCompiled(
        Opinion.REJECTS, ProgramForgeries.swapped(MESSAGE_PASSING, SC, MESSAGE_PASSING, WHILE));
    assertCompiled(
        Opinion.REJECTS, edited(explore(FORWARDING, TSO, true), set("/verdict/states/0/r", "1")));
    assertCompiled(Opinion.REJECTS, ProgramForgeries.swapped("(x = 0)?", SC, "(x = 1)?", SC));
  }

  @Test
  void anAssertionFailsOnlyWhereItIsFalse() {
    ProgramCertificate failed = explore(RACE, SC, true);
    ProgramCertificate safe = explore(RACE.replace("x = 0", "x < 2"), SC, true);
    assertCompiled(Opinion.ACCEPTS, failed);
    assertCompiled(Opinion.REJECTS, answering(safe.problem(), failed));
  }

  /** The only final state is listed, and has its run. */
  @Test
  void aSafeAnswerIsRejectedForAProgramThatCanFail() {
    ProgramCertificate safe = explore("assert x < 2 || x := 1", SC, true);
    assertCompiled(Opinion.ACCEPTS, safe);
    assertCompiled(
        Opinion.REJECTS, answering(WhilePrograms.read("assert x = 0 || x := 1", SC), safe));
  }

  @Test
  void randomProgramsAgreeWithTheEngineAndNoStateCanBeDropped() {
    Random random = new Random(1);
    Set<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
    for (int round = 0; round < Mutants.rounds(40); round++) {
      ProgramProblem problem = randomProblem(random, round);
      ProgramCertificate honest =
          ProgramEngine.explore(problem, true, new Budget(null, 1000L)).certificate();
      outcomes.add(honest.verdict().outcome());
      int states = honest.verdict().states().size();
      if (states == 0 && honest.verdict().outcome() == Outcome.UNKNOWN) {
        continue;
      }
      assertCompiled(Opinion.ACCEPTS, honest);
      if (states > 0 && honest.verdict().outcome() == Outcome.EXPLORED) {
        assertCompiled(Opinion.REJECTS, withoutState(honest, random.nextInt(states)));
      }
    }
    assertThat(outcomes).contains(Outcome.EXPLORED, Outcome.FAILED);
  }

  @Test
  void pastItsLimitAgdaSaysThatItProvesOnlyPart() {
    AgdaClaim claim =
        ProgramExport.of(explore(MESSAGE_PASSING, WHILE, true), (problem, limit) -> limit);
    assertThat(claim.scope().isWhole()).isFalse();
    assertThat(claim.generated().get("Claim")).contains("only part of the claim", "states unknown");
  }

  /** Under the three models in turn, and then under a random relation. */
  private static ProgramProblem randomProblem(Random random, int round) {
    ReorderingModel model = List.of(WHILE, TSO, SC, SC).get(round % 4);
    String text =
        random.nextBoolean()
            ? WhilePrograms.randomExtended(random, model)
            : WhilePrograms.random(random, model);
    ProgramProblem read = WhilePrograms.read(text, model);
    if (round % 4 != 3) {
      return read;
    }
    List<InstructionPair> pairs = new ArrayList<>();
    for (int earlier = 0; earlier < read.instructions().size(); earlier++) {
      for (int later = earlier + 1; later < read.instructions().size(); later++) {
        if (random.nextInt(3) == 0) {
          pairs.add(new InstructionPair(earlier, later));
        }
      }
    }
    return new ProgramProblem(
        SC, read.variables(), read.instructions(), read.program(), read.lines(), pairs);
  }

  private static ProgramCertificate answering(ProgramProblem problem, ProgramCertificate other) {
    return new ProgramCertificate(problem, other.verdict(), other.witness());
  }

  private static AgdaClaim claim(ProgramCertificate certificate) {
    return ProgramExport.of(certificate, (problem, limit) -> 1);
  }

  private static void assertCompiled(Opinion expected, ProgramCertificate certificate) {
    assertThat(AgdaJudge.compiled(claim(certificate)))
        .as("%s", certificate.problem())
        .isEqualTo(expected);
  }
}
