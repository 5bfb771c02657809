package org.tracecert.agda.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.programs.ProgramForgeries.withoutState;
import static org.tracecert.certificates.programs.ReorderingModel.ARMV8;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict.Outcome;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.programs.WhilePrograms;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Mutants;

/** Agda's own statement of ARMv8 on true and false claims, without the checker. */
class Armv8ExportTest {
  private static final String PASSING = "[x] := 1; %s [y] := 1 || r := acquire [y]; s := [x]";
  private static final int CONFIGURATIONS = 1500;

  @Test
  void theTypeCheckerProvesTheWholeResultInTheUsersNames() {
    AgdaClaim claim = claim(explore(PASSING.formatted("release")));
    assertThat(claim.scope().isWhole()).isTrue();
    assertThat(claim.generated().get("Problem")).contains("load acquire (the \"r\")");
    assertThat(AgdaJudge.typeChecked(claim)).isEqualTo(Opinion.ACCEPTS);
  }

  /** Guesses, forwarding, two loads of one address, barriers, and loops that change a mover. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a[0] := 1; fence; [y] := 1 || r := [y]; a[r] := 2; s := a[0]; [z] := s",
        "r := [x]; s := [x]; t := [x] || [x] := 1; u := xchg([x], 2)",
        "[x] := 1; fence stores; [y] := 1 || r := [y]; t := a[r - r]; isb; s := [x]",
        "[x] := 1; fence; [y] := 1 || r := [y]; [z] := r; t := acquire [z]; s := [x]",
        "[x] := 1; release [y] := 1 || while f = 0 do {f := [y]; fence loads}; r := [x]",
        "while i < 2 do {a[i] := i + 1; i := i + 1}; r := a[0]; [x] := 1 || s := [x]; t := a[1]"
      })
  void theStatesAreExactlyTheEngines(String text) {
    ProgramCertificate whole = explore("array a[2]; " + text);
    assertThat(whole.verdict().outcome()).isEqualTo(Outcome.EXPLORED);
    assertCompiled(Opinion.ACCEPTS, whole);
    assertCompiled(Opinion.REJECTS, withoutState(whole, whole.verdict().states().size() - 1));
  }

  @Test
  void aThreadThatIsFailEndsTheSearchOfAnEndlessOne() {
    assertCompiled(Opinion.ACCEPTS, explore("while n >= 0 do {n := n + 1; fence} || fail"));
  }

  /** The two programs differ only in the assertion, so each one's steps are steps of the other. */
  @Test
  void aFailureCanNeitherBeHiddenNorInvented() {
    String text = PASSING.formatted("") + "; assert %s; r := 0; s := 0";
    ProgramCertificate failed = explore(text.formatted("r <= s"));
    ProgramCertificate safe = explore(text.formatted("r <= s + 1"));
    assertThat(failed.verdict().outcome()).isEqualTo(Outcome.FAILED);
    assertCompiled(Opinion.ACCEPTS, failed);
    assertCompiled(Opinion.ACCEPTS, safe);
    assertCompiled(
        Opinion.REJECTS, new ProgramCertificate(failed.problem(), safe.verdict(), safe.witness()));
    assertCompiled(
        Opinion.REJECTS,
        new ProgramCertificate(safe.problem(), failed.verdict(), failed.witness()));
  }

  @Test
  void randomProgramsAgreeWithTheEngineAndNoStateCanBeDropped() {
    Random random = new Random(1);
    Set<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
    for (int round = 0; round < Mutants.rounds(8); round++) {
      ProgramCertificate honest = explore(WhilePrograms.randomExtended(random, ARMV8));
      Outcome outcome = honest.verdict().outcome();
      outcomes.add(outcome);
      int states = honest.verdict().states().size();
      if (states > 0 || outcome != Outcome.UNKNOWN) {
        assertCompiled(Opinion.ACCEPTS, honest);
      }
      if (states > 0 && outcome == Outcome.EXPLORED) {
        assertCompiled(Opinion.REJECTS, withoutState(honest, random.nextInt(states)));
      }
    }
    assertThat(outcomes).contains(Outcome.EXPLORED);
  }

  /** Without reduction, so that Agda's search is no larger. */
  private static ProgramCertificate explore(String text) {
    Budget budget = new Budget(null, (long) CONFIGURATIONS);
    return ProgramEngine.explore(WhilePrograms.read(text, ARMV8), false, budget).certificate();
  }

  private static AgdaClaim claim(ProgramCertificate certificate) {
    return ProgramExport.of(certificate, (problem, limit) -> CONFIGURATIONS);
  }

  private static void assertCompiled(Opinion expected, ProgramCertificate certificate) {
    assertThat(AgdaJudge.compiled(claim(certificate)))
        .as("%s", certificate.problem())
        .isEqualTo(expected);
  }
}
