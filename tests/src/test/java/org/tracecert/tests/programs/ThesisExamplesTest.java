package org.tracecert.tests.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.programs.Programs.outcomes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.programs.Model;

/** The programs worked in chapter 5. Its examples on letters are in the kernel's tests. */
class ThesisExamplesTest {

  @Test
  void messagePassingFailsOnlyWithReordering() {
    String program = "x := 41; y := 1 || r1 := y; r2 := x";
    assertThat(outcomes(program, Model.WHILE, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 0", "1 41");
    assertThat(outcomes(program, Model.SC, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 41");
    assertThat(outcomes("x := 41; y := 1 || r2 := x; r1 := y", Model.SC, "r1", "r2"))
        .contains("1 0");
  }

  @Test
  void messagePassingNeedsBothFences() {
    assertThat(
            outcomes("x := 41; fence; y := 1 || r1 := y; fence; r2 := x", Model.WHILE, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 41", "1 41");
    assertThat(outcomes("x := 41; y := 1 || r1 := y; fence; r2 := x", Model.WHILE, "r1", "r2"))
        .contains("1 0");
    assertThat(outcomes("x := 41; fence; y := 1 || r1 := y; r2 := x", Model.WHILE, "r1", "r2"))
        .contains("1 0");
  }

  @Test
  void anAssignmentFollowsATestThatHasOvertaken() {
    assertThat(outcomes("r1 := x; y := r1 || r2 := y; (x = 0)?; x := 41", Model.WHILE, "r2"))
        .containsExactlyInAnyOrder("0", "41");
    assertThat(outcomes("r1 := x; y := r1 || r2 := y; (r2 = 0)?; x := 41", Model.WHILE, "r2"))
        .containsExactly("0");
  }

  @Test
  void aLoadReadsItsOwnBuffer() {
    assertThat(outcomes("[x] := 1; r1 := [x] || [x] := 2", Model.TSO, "r1", "x"))
        .containsExactlyInAnyOrder("1 1", "1 2", "2 2");
  }

  @Test
  void storeBuffering() {
    String program = "[x] := 1; r1 := [y] || [y] := 1; r2 := [x]";
    assertThat(outcomes(program, Model.TSO, "r1", "r2"))
        .containsExactlyInAnyOrder("0 0", "0 1", "1 0", "1 1");
    assertThat(outcomes(program, Model.SC, "r1", "r2"))
        .containsExactlyInAnyOrder("0 1", "1 0", "1 1");
    assertThat(outcomes(program.replace(";", "; fence;"), Model.TSO, "r1", "r2"))
        .containsExactlyInAnyOrder("0 1", "1 0", "1 1");
  }

  @Test
  void aLoadTakesTheNewerOfTwoBufferedStores() {
    assertThat(outcomes("[x] := 1; [x] := 2; r := [x] || [x] := 3", Model.TSO, "r"))
        .containsExactlyInAnyOrder("2", "3");
  }

  @Test
  void underTsoALoadOvertakesATestThatWaitsForTheBuffer() {
    assertThat(
            outcomes(
                "[x] := 1; (a = 0)?; r := [y] || [y] := 1; fence; s := [x]", Model.TSO, "r", "s"))
        .contains("0 0");
    assertThat(
            outcomes(
                "[x] := 1; (r = 0)?; r := [y] || [y] := 1; fence; s := [x]", Model.TSO, "r", "s"))
        .doesNotContain("0 0");
  }

  @Test
  void conditionalsAreNotCollapsed() {
    String other = " || s := y; fence; x := s";
    assertThat(outcomes("r := x; y := 1" + other, Model.WHILE, "r")).contains("1");
    assertThat(outcomes("r := x; if r = 1 then y := 1 else y := 1" + other, Model.WHILE, "r"))
        .containsExactly("0");
  }

  @Test
  void petersonsLockNeedsFencesUnderTso() throws IOException {
    String program = Files.readString(Path.of("examples/programs/peterson.while"));
    assertThat(outcomes(program, Model.SC, "count")).containsExactly("2");
    assertThat(outcomes(program, Model.TSO, "count")).containsExactlyInAnyOrder("1", "2");
    assertThat(outcomes(program.replaceAll("\\[turn] := \\d;", "$0 fence;"), Model.TSO, "count"))
        .containsExactly("2");
  }
}
