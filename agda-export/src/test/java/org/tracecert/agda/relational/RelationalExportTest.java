package org.tracecert.agda.relational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.judges.Opinion.ACCEPTS;
import static org.tracecert.certificates.judges.Opinion.REJECTS;
import static org.tracecert.tests.support.AgdaJudge.typeChecked;

import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.instructions.EventRuns;
import org.tracecert.engines.relational.JudgedResults;

/** Agda's type checker proves the whole of a small result, and refuses a state dropped or added. */
class RelationalExportTest {
  private final RelationalCertificate buffered = JudgedResults.example("SB", "tso");

  @Test
  void provesAResultAndAnAudit() {
    AgdaClaim result = RelationalExport.of(JudgedResults.example("MP+release+addr", "armv8"));
    assertThat(result.scope().isWhole()).isTrue();
    assertThat(typeChecked(result)).isEqualTo(ACCEPTS);
    assertThat(typeChecked(RelationalExport.of(JudgedResults.refutedLog()))).isEqualTo(ACCEPTS);
  }

  @Test
  void refusesAStateDropped() {
    assertThat(typeChecked(RelationalExport.of(JudgedResults.withoutState(buffered, 0))))
        .isEqualTo(REJECTS);
  }

  @Test
  void refusesAStateAdded() {
    RelationalCertificate sequential = JudgedResults.example("SB", "sc");
    RelationalCertificate forged =
        JudgedResults.withStates(sequential, buffered.verdict().states());
    assertThat(typeChecked(RelationalExport.of(forged))).isEqualTo(REJECTS);
  }

  @Test
  void anAddressStandsOnceEvenIfAStateHoldsIt() {
    String pointer = LitmusTexts.arm("exists 0:X0=x", "MOV X0,X20; STR W9,[X0]");
    RelationalCertificate result = EventRuns.solve(pointer);
    String problem = RelationalExport.of(result).generated().get("Problem");
    assertThat(problem).containsOnlyOnce(String.valueOf(result.verdict().states().get(0)[0]));
  }

  @Test
  void theProblemShowsTheUsersNames() {
    assertThat(RelationalExport.of(buffered).generated().get("Problem"))
        .contains("\"ppo\" ≔", "the \"ppo\"", "axiom \"ordered-before\"", "addressOf \"x\"")
        .contains("writes 1 to x", "(\"0:");
  }
}
