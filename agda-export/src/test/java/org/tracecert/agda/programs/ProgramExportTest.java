package org.tracecert.agda.programs;

import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.engines.programs.WhilePrograms.ARITHMETIC;
import static org.tracecert.engines.programs.WhilePrograms.FORWARDING;
import static org.tracecert.engines.programs.WhilePrograms.MESSAGE_PASSING;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.Model;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramForgeries;
import org.tracecert.engines.programs.WhilePrograms;
import org.tracecert.tests.support.AgdaJudge;

/** Agda on true and false claims about programs, without the checker. */
class ProgramExportTest {
  @Test
  void agdaReplaysRuns() {
    assertAgdaAccepts(WhilePrograms.explore(FORWARDING, Model.TSO, true));
    assertAgdaAccepts(
        WhilePrograms.explore(ARITHMETIC + " || " + "x := 1; y := d", Model.WHILE, true));
  }

  @Test
  void agdaRejectsFalseRuns() {
    assertAgdaRejects(
        ProgramForgeries.swapped(MESSAGE_PASSING, Model.WHILE, MESSAGE_PASSING, Model.SC));
    assertAgdaRejects(
        edited(
            WhilePrograms.explore(FORWARDING, Model.TSO, true), set("/verdict/states/0/r", "1")));
    assertAgdaRejects(ProgramForgeries.swapped("(x = 0)?", Model.SC, "(x = 1)?", Model.SC));
  }

  private static void assertAgdaAccepts(ProgramCertificate certificate) {
    AgdaJudge.assertAgda(Opinion.ACCEPTS, ProgramExport.of(certificate));
  }

  private static void assertAgdaRejects(ProgramCertificate certificate) {
    AgdaJudge.assertAgda(Opinion.REJECTS, ProgramExport.of(certificate));
  }
}
