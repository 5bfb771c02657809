package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.engines.programs.WhilePrograms.outcomes;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.programs.Assignments;

/** The programs worked in chapter 5. Its examples on letters are in the kernel's tests. */
class WhileThesisTest {

  @Test
  void messagePassingFailsOnlyWithReordering() {
    String program = "x := 41; y := 1 || r1 := y; r2 := x";
    assertThat(outcomes(program, ReorderingModel.WHILE, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 0", "1 41");
    assertThat(outcomes(program, ReorderingModel.SC, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 41");
    assertThat(outcomes("x := 41; y := 1 || r2 := x; r1 := y", ReorderingModel.SC, "r1", "r2"))
        .contains("1 0");
  }

  @Test
  void messagePassingNeedsBothFences() {
    assertThat(
            outcomes(
                "x := 41; fence; y := 1 || r1 := y; fence; r2 := x",
                ReorderingModel.WHILE,
                "r1",
                "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 41");
    assertThat(
            outcomes(
                "x := 41; y := 1 || r1 := y; fence; r2 := x", ReorderingModel.WHILE, "r1", "r2"))
        .contains("1 0");
    assertThat(
            outcomes(
                "x := 41; fence; y := 1 || r1 := y; r2 := x", ReorderingModel.WHILE, "r1", "r2"))
        .contains("1 0");
  }

  @Test
  void anAssignmentFollowsATestThatHasOvertaken() {
    assertThat(
            outcomes("r1 := x; y := r1 || r2 := y; (x = 0)?; x := 41", ReorderingModel.WHILE, "r2"))
        .containsExactlyInAnyOrder("0", "41");
    assertThat(
            outcomes(
                "r1 := x; y := r1 || r2 := y; (r2 = 0)?; x := 41", ReorderingModel.WHILE, "r2"))
        .containsExactly("0");
  }

  /** The derivations of §5.4, step by step. */
  @Test
  void theDerivationsUnderWhile() {
    assertValid(
        derivation(
            "x := 41; y := 1 || r1 := y; r2 := x",
            ReorderingModel.WHILE,
            "x=41 y=1 r1=1 r2=0",
            run(3, 3, 0, 2),
            run(0, 0, 41),
            run(0, 1, 1),
            run(0, 2, 1)));
    assertValid(
        derivation(
            "r1 := x; y := r1 || r2 := y; (x = 0)?; x := 41",
            ReorderingModel.WHILE,
            "r1=41 x=41 y=41 r2=41",
            run(3, 3, 1, 2),
            run(3, 4, 41, 2),
            run(0, 0, 41),
            run(0, 1, 41),
            run(0, 2, 41)));
  }

  /** The steps of §5.4 that leave {@code fail} behind. */
  @Test
  void theDerivationsThatFail() {
    String plain = "x := 41; y := 1 || r1 := y; r2 := x";
    String fenced = plain.replace(";", "; fence;");
    String end = "x=41 y=1 r1=1 r2=0";
    assertRejected(
        "step-allowed", derivation(fenced, ReorderingModel.WHILE, end, run(5, 5, 0, 3, 4)));
    assertRejected("step-allowed", derivation(fenced, ReorderingModel.WHILE, end, run(4, 4, 0, 3)));
    assertRejected("step-allowed", derivation(plain, ReorderingModel.SC, end, run(3, 3, 0, 2)));
  }

  /** The derivations of §5.7, step by step. */
  @Test
  void theDerivationsUnderTso() {
    String program = "[x] := 1; r1 := [x] || [x] := 2";
    Line[] first = {run(0, 0, 1), run(2, 2, 2), commit(2, 2, 2), run(1, 1, 1, 0), commit(0, 0, 1)};
    Line[] second = {run(0, 0, 1), run(2, 2, 2), run(1, 1, 1, 0), commit(1, 2, 2), commit(0, 0, 1)};
    assertValid(derivation(program, ReorderingModel.TSO, "x=1 r1=1", first));
    assertValid(derivation(program, ReorderingModel.TSO, "x=1 r1=1", second));
    assertValid(
        derivation(
            "[x] := 1; r1 := [y] || [y] := 1; r2 := [x]",
            ReorderingModel.TSO,
            "x=1 y=1 r1=0 r2=0",
            run(0, 0, 1),
            run(1, 1, 0, 0),
            run(1, 2, 1),
            commit(1, 2, 1),
            run(1, 3, 0),
            commit(0, 0, 1)));
  }

  /** §5.7: those first two executions are equivalent, and the second is their Foata form. */
  @Test
  void aBufferedLoadSharesAFoataStepWithAnotherThreadsCommit() {
    String w1 = "T1|w(x)|1";
    String w2 = "T2|w(x)|1";
    String r1 = "T1|r(x)|2";
    String c1 = "T1|commit(x)|1";
    String c2 = "T2|commit(x)|1";
    for (List<String> events : List.of(List.of(w1, w2, c2, r1, c1), List.of(w1, w2, r1, c2, c1))) {
      Input input = Input.ofText("test", String.join("\n", events));
      Log log = LogFile.read(input, LogRelation.TSO, Ignored.NOTHING).log();
      NormalFormCertificate form =
          TraceEngine.normalize(
              new NormalFormProblem.Recorded(
                  NormalFormProblem.Form.FOATA, LogRelation.TSO, Ignored.NOTHING, log),
              Budget.unlimited());
      assertValid(form);
      assertThat(form.verdict().steps())
          .containsExactly(List.of(w1, w2), List.of(r1, c2), List.of(c1));
    }
  }

  @Test
  void aLoadReadsItsOwnBuffer() {
    assertThat(outcomes("[x] := 1; r1 := [x] || [x] := 2", ReorderingModel.TSO, "r1", "x"))
        .containsExactlyInAnyOrder("1 1", "1 2", "2 2");
  }

  @Test
  void storeBuffering() {
    String program = "[x] := 1; r1 := [y] || [y] := 1; r2 := [x]";
    assertThat(outcomes(program, ReorderingModel.TSO, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 1", "1 0", "1 1");
    assertThat(outcomes(program, ReorderingModel.SC, "r1", "r2"))
        .containsExactlyInAnyOrder("0 1", "1 0", "1 1");
    assertThat(outcomes(program.replace(";", "; fence;"), ReorderingModel.TSO, "r1", "r2"))
        .containsExactlyInAnyOrder("0 1", "1 0", "1 1");
  }

  @Test
  void aLoadTakesTheNewerOfTwoBufferedStores() {
    assertThat(outcomes("[x] := 1; [x] := 2; r := [x] || [x] := 3", ReorderingModel.TSO, "r"))
        .containsExactlyInAnyOrder("2", "3");
  }

  @Test
  void underTsoALoadOvertakesATestThatWaitsForTheBuffer() {
    assertThat(
            outcomes(
                "[x] := 1; (a = 0)?; r := [y] || [y] := 1; fence; s := [x]",
                ReorderingModel.TSO,
                "r",
                "s"))
        .contains("0 0");
    assertThat(
            outcomes(
                "[x] := 1; (r = 0)?; r := [y] || [y] := 1; fence; s := [x]",
                ReorderingModel.TSO,
                "r",
                "s"))
        .doesNotContain("0 0");
  }

  @Test
  void conditionalsAreNotCollapsed() {
    String other = " || s := y; fence; x := s";
    assertThat(outcomes("r := x; y := 1" + other, ReorderingModel.WHILE, "r")).contains("1");
    assertThat(
            outcomes(
                "r := x; if r = 1 then y := 1 else y := 1" + other, ReorderingModel.WHILE, "r"))
        .containsExactly("0");
  }

  @Test
  void petersonsLockNeedsFencesUnderTso() throws IOException {
    String program = Files.readString(Path.of("examples/programs/peterson.while"));
    assertThat(outcomes(program, ReorderingModel.SC, "count")).containsExactly("2");
    assertThat(outcomes(program, ReorderingModel.TSO, "count")).containsExactlyInAnyOrder("1", "2");
    assertThat(
            outcomes(
                program.replaceAll("\\[turn] := \\d;", "$0 fence;"), ReorderingModel.TSO, "count"))
        .containsExactly("2");
  }

  /** A line of a derivation: its step, given the number of the one before. */
  private interface Line {
    RunStep after(int previous);
  }

  private static Line run(int position, int instruction, int value, int... overtakes) {
    return previous ->
        new RunStep(previous, position, instruction, false, BigInteger.valueOf(value), overtakes);
  }

  private static Line commit(int position, int store, int value) {
    return previous ->
        new RunStep(previous, position, store, true, BigInteger.valueOf(value), new int[0]);
  }

  /** The claim that these steps take the program to this state. */
  private static ProgramCertificate derivation(
      String program, ReorderingModel model, String state, Line... lines) {
    List<RunStep> steps =
        IntStream.range(0, lines.length).mapToObj(i -> lines[i].after(i - 1)).toList();
    return new ProgramCertificate(
        WhilePrograms.read(program, model),
        new ProgramVerdict(
            ProgramVerdict.Outcome.UNKNOWN,
            List.of(Assignments.read(Input.ofText("state", state)))),
        new ProgramWitness(steps, new int[] {lines.length - 1}, null));
  }
}
