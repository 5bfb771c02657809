package org.tracecert.smt.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.engines.programs.WhilePrograms.ARITHMETIC;
import static org.tracecert.engines.programs.WhilePrograms.FORWARDING;
import static org.tracecert.engines.programs.WhilePrograms.MESSAGE_PASSING;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.Opinion;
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

  @Property(tries = 15, seed = "3")
  void z3AgreesOnRandomPrograms(@ForAll long seed, @ForAll ReorderingModel model) {
    ProgramCertificate certificate =
        WhilePrograms.explore(WhilePrograms.random(new Random(seed), model), model, true);
    assertThat(Solvers.z3(ProgramEncoding.of(certificate))).isEqualTo(Opinion.ACCEPTS);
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
