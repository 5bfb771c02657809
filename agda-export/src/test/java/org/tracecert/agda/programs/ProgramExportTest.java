package org.tracecert.agda.programs;

import static org.tracecert.certificates.programs.ProgramForgeries.edited;
import static org.tracecert.certificates.programs.ProgramForgeries.set;
import static org.tracecert.engines.programs.WhilePrograms.ARITHMETIC;
import static org.tracecert.engines.programs.WhilePrograms.FORWARDING;
import static org.tracecert.engines.programs.WhilePrograms.MESSAGE_PASSING;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramForgeries;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.programs.WhilePrograms;
import org.tracecert.tests.support.AgdaJudge;

/** Agda on true and false claims about programs, without the checker. */
class ProgramExportTest {
  @Test
  void agdaReplaysRuns() {
    assertAgdaAccepts(WhilePrograms.explore(FORWARDING, ReorderingModel.TSO, true));
    assertAgdaAccepts(
        WhilePrograms.explore(ARITHMETIC + " || " + "x := 1; y := d", ReorderingModel.WHILE, true));
  }

  @Test
  void agdaRejectsFalseRuns() {
    assertAgdaRejects(
        ProgramForgeries.swapped(
            MESSAGE_PASSING, ReorderingModel.WHILE, MESSAGE_PASSING, ReorderingModel.SC));
    assertAgdaRejects(
        edited(
            WhilePrograms.explore(FORWARDING, ReorderingModel.TSO, true),
            set("/verdict/states/0/r", "1")));
    assertAgdaRejects(
        ProgramForgeries.swapped("(x = 0)?", ReorderingModel.SC, "(x = 1)?", ReorderingModel.SC));
  }

  private static void assertAgdaAccepts(ProgramCertificate certificate) {
    AgdaJudge.assertAgda(Opinion.ACCEPTS, ProgramExport.of(certificate));
  }

  private static void assertAgdaRejects(ProgramCertificate certificate) {
    AgdaJudge.assertAgda(Opinion.REJECTS, ProgramExport.of(certificate));
  }
}
