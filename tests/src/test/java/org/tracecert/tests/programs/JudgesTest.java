package org.tracecert.tests.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.programs.Forgeries.edited;
import static org.tracecert.tests.programs.Forgeries.set;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.Model;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.tests.support.Judges;

/** Z3, cvc5 and Agda, without the checker. */
class JudgesTest {

  private static final String MESSAGE_PASSING = "x := 41; y := 1 || r1 := y; r2 := x";
  private static final String FORWARDING =
      "[x] := 1; [x] := 2; r := [x]; (r != 3)?; s := [y] || [y] := 1; fence; while t = 0 do t := [x]";
  private static final String ARITHMETIC =
      "a := -7 / 2; b := -7 % 3; c := a * b - 5 * -3; (a < b and b <= 2 and c > a and c >= 7 and not (a = b or a != -4))?;"
          + " (fail; a := 0 + (d := 1 || d := 2)); while e < 2 do e := e + 1";

  @Test
  void solversAcceptTrueClaims() {
    Judges.assertSolversAccept(Programs.explore(MESSAGE_PASSING, Model.WHILE, false));
    Judges.assertSolversAccept(Programs.explore(FORWARDING, Model.TSO, true));
    Judges.assertSolversAccept(Programs.explore(ARITHMETIC, Model.WHILE, true));
    Judges.assertSolversAccept(Programs.explore("((skip + skip); x := 1)*", Model.SC, true));
    Judges.assertSolversAccept(Programs.explore("fail", Model.SC, true));
    ProgramProblem endless = Programs.read("while y = 0 do x := x + 1 || y := 1", Model.SC);
    Judges.assertSolversAccept(
        ProgramEngine.explore(endless, true, new Budget(null, 30L)).certificate());
  }

  @Property(tries = 15, seed = "3")
  void z3AgreesOnRandomPrograms(@ForAll long seed, @ForAll Model model) {
    ProgramCertificate certificate =
        Programs.explore(Programs.random(new Random(seed), model), model, true);
    assertThat(Judges.z3(Judges.script(certificate))).isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void solversRejectFalseClaims() {
    ProgramCertificate honest = Programs.explore(FORWARDING, Model.TSO, true);
    Judges.assertSolversReject(Forgeries.withoutState(honest, 0));
    Judges.assertSolversReject(edited(honest, set("/verdict/states/0/r", "1")));
    Judges.assertSolversReject(edited(honest, set("/witness/closed/configurations/0", "")));
    Judges.assertSolversReject(edited(honest, set("/witness/closed/configurations/9", "")));
    Judges.assertSolversReject(
        Forgeries.swapped(MESSAGE_PASSING, Model.SC, MESSAGE_PASSING, Model.WHILE));
    Judges.assertSolversReject(Forgeries.swapped("x := 1", Model.SC, "x := 2", Model.SC));
    Judges.assertSolversReject(Forgeries.falseIndependence());
  }

  @Test
  void agdaReplaysRuns() {
    Judges.assertAgdaAccepts(Programs.explore(FORWARDING, Model.TSO, true));
    Judges.assertAgdaAccepts(
        Programs.explore(ARITHMETIC + " || " + "x := 1; y := d", Model.WHILE, true));
  }

  @Test
  void agdaRejectsFalseRuns() {
    Judges.assertAgdaRejects(
        Forgeries.swapped(MESSAGE_PASSING, Model.WHILE, MESSAGE_PASSING, Model.SC));
    Judges.assertAgdaRejects(
        edited(Programs.explore(FORWARDING, Model.TSO, true), set("/verdict/states/0/r", "1")));
    Judges.assertAgdaRejects(Forgeries.swapped("(x = 0)?", Model.SC, "(x = 1)?", Model.SC));
  }
}
