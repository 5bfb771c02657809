package org.tracecert.formats.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;

/** Which pairs of instructions a {@code .rel} file names, and what is said about its slips. */
class ProgramRelationTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          0<1         @ store load     @ [x] := 1; r := [y]; s := [x] || [y] := 1
          0<1 1<2     @ store store    @ [x] := 1; [y] := 1; [x] := 2; r := [z]
          0<2         @ store_x load_z @ [x] := 1; r := [y]; s := [z]
          0<2         @ load store     @ r := [x]; [y] := r; [z] := 1
          0<1 2<3     @ store load     @ x := 1; r := y || y := 1; s := x
          0<1         @ a b            @ a: x := 1; b: x := 2
          1<0         @ store load     @ (r := [y]; [x] := 1)*
          0<1         @ update fence   @ [x] := [y]; fence stores
          0<1 0<2     @ store load_a   @ array a[2]; [x] := 1; r := a[i]
          """)
  void pairs(String expected, String commute, String program) {
    List<String> pairs =
        read(program, relation(commute)).stream()
            .map(pair -> pair.earlier() + "<" + pair.later())
            .toList();
    // The assertion of the bounds may also be overtaken by the access that it guards.
    String guarded = program.contains("a[i]") ? " 1<2" : "";
    assertThat(String.join(" ", pairs)).isEqualTo(expected + guarded);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          r.rel:2:9: warning: a and b conflict                   @ a b        @ a: x := 1; b: x := 2
          r.rel:1:11: warning: no instruction has the letter 'c' @ a c        @ a: x := 1; b: y := 2
          lets no instruction of the program overtake another    @ load store @ [x] := 1; r := [y]
          """)
  void warnings(String message, String commute, String program) {
    Input file = relation(commute);
    read(program, file);
    assertThat(file.warnings()).map(Warning::text).anyMatch(text -> text.contains(message));
  }

  @Test
  void errors() {
    assertThatThrownBy(() -> read("if r = 0 then [x] := 1; assert r = 0", relation("test store")))
        .hasMessageStartingWith("r.rel:2:9: this lets an instruction overtake the test");
    assertThatThrownBy(() -> read("skip", Input.ofText("r.rel", "letters a\ncontexts p q")))
        .hasMessage("r.rel:2:1: run needs a fixed relation, without contexts");
    assertThatThrownBy(() -> read("fence;".repeat(1001), relation("a b")))
        .hasMessageContaining("the limit of 1000 instructions");
  }

  private static Input relation(String commute) {
    String letters = Arrays.stream(commute.split(" ")).distinct().collect(Collectors.joining(" "));
    return Input.ofText("r.rel", "letters " + letters + "\ncommute " + commute);
  }

  private static List<InstructionPair> read(String program, Input relation) {
    return Objects.requireNonNull(
        WhileReader.read(Input.ofText("p", program), relation, Map.of(), name -> {}).relation());
  }
}
