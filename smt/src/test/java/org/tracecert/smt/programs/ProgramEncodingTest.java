package org.tracecert.smt.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.engines.programs.WhilePrograms.ARITHMETIC;
import static org.tracecert.engines.programs.WhilePrograms.FORWARDING;
import static org.tracecert.engines.programs.WhilePrograms.MESSAGE_PASSING;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramForgeries;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.programs.WhilePrograms;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5 on true and false claims about programs, without the checker. */
class ProgramEncodingTest {

  @Test
  void solversAcceptTrueClaims() {
    assertSolversAccept(WhilePrograms.explore(MESSAGE_PASSING, ReorderingModel.WHILE, false));
    assertSolversAccept(WhilePrograms.explore(FORWARDING, ReorderingModel.TSO, true));
    assertSolversAccept(WhilePrograms.explore(ARITHMETIC, ReorderingModel.WHILE, true));
    assertSolversAccept(
        WhilePrograms.explore("((skip + skip); x := 1)*", ReorderingModel.SC, true));
    assertSolversAccept(WhilePrograms.explore("fail", ReorderingModel.SC, true));
    ProgramProblem endless =
        WhilePrograms.read("while y = 0 do x := x + 1 || y := 1", ReorderingModel.SC);
    assertSolversAccept(ProgramEngine.explore(endless, true, new Budget(null, 30L)).certificate());
  }

  @Property(tries = 30, seed = "3")
  void z3AgreesOnRandomPrograms(@ForAll long seed, @ForAll @IntRange(max = 2) int chapterFive) {
    ReorderingModel model = ReorderingModel.values()[chapterFive];
    Random random = new Random(seed);
    String text =
        seed % 3 == 0
            ? WhilePrograms.random(random, model)
            : WhilePrograms.randomExtended(random, model);
    assertThat(Solvers.z3(ProgramEncoding.of(WhilePrograms.explore(text, model, true))))
        .as(text)
        .isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void solversJudgeArraysAndFailures() {
    String text =
        "array a[2]; i := faa([x], 1); a[i] := 2; r := a[1]; assert r < %s || faa([x], 1)";
    ProgramCertificate safe = WhilePrograms.explore(text.formatted(3), ReorderingModel.TSO, true);
    ProgramCertificate fails = WhilePrograms.explore(text.formatted(2), ReorderingModel.TSO, true);
    assertSolversAccept(safe);
    assertSolversAccept(fails);
    assertSolversReject(new ProgramCertificate(fails.problem(), safe.verdict(), safe.witness()));
    assertSolversReject(new ProgramCertificate(safe.problem(), fails.verdict(), fails.witness()));
  }

  /** Only a test that never holds is followed, so the assertion never has its turn. */
  @Test
  void solversRejectAPivotThatPutsOffAFailure() {
    ProgramCertificate safe =
        WhilePrograms.explore("(p = 1)? || assert true", ReorderingModel.SC, false);
    assertSolversReject(
        edited(
            safe,
            set("/problem/instructions/1/assert/condition/constant/value", "0")
                .andThen(set("/witness/closed/configurations/0/1", "0"))));
  }

  @Test
  void solversJudgeARelation() {
    List<InstructionPair> swap = List.of(new InstructionPair(0, 1));
    ProgramProblem passing = WhilePrograms.read(MESSAGE_PASSING, ReorderingModel.SC).under(swap);
    assertSolversAccept(ProgramEngine.explore(passing, true, Budget.unlimited()).certificate());
    for (String text : List.of(MESSAGE_PASSING, "x := 1; x := 2")) {
      ProgramCertificate inOrder = WhilePrograms.explore(text, ReorderingModel.SC, true);
      assertSolversReject(
          new ProgramCertificate(
              inOrder.problem().under(swap), inOrder.verdict(), inOrder.witness()));
    }
  }

  @Test
  void thereIsNoOpinionOnArmv8() {
    ProgramCertificate arm =
        WhilePrograms.explore(
            MESSAGE_PASSING.replaceAll("[xy]", "[$0]"), ReorderingModel.ARMV8, true);
    assertThatThrownBy(() -> ProgramEncoding.of(arm)).isInstanceOf(NoOpinion.class);
  }

  @Test
  void solversRejectFalseClaims() {
    ProgramCertificate honest = WhilePrograms.explore(FORWARDING, ReorderingModel.TSO, true);
    assertSolversReject(ProgramForgeries.withoutState(honest, 0));
    assertSolversReject(edited(honest, set("/verdict/states/0/r", "1")));
    assertSolversReject(edited(honest, set("/witness/closed/configurations/0", "")));
    assertSolversReject(edited(honest, set("/witness/closed/configurations/9", "")));
    assertSolversReject(
        ProgramForgeries.swapped(
            MESSAGE_PASSING, ReorderingModel.SC, MESSAGE_PASSING, ReorderingModel.WHILE));
    assertSolversReject(
        edited(
            WhilePrograms.explore("x := 1", ReorderingModel.SC, true),
            set("/problem/instructions/0/assign/value/constant/value", "2")));
    assertSolversReject(ProgramForgeries.falseIndependence());
  }

  private static void assertSolversAccept(ProgramCertificate certificate) {
    Solvers.assertSolvers(Opinion.ACCEPTS, ProgramEncoding.of(certificate));
  }

  private static void assertSolversReject(ProgramCertificate certificate) {
    Solvers.assertSolvers(Opinion.REJECTS, ProgramEncoding.of(certificate));
  }
}
