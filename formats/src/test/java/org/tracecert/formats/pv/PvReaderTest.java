package org.tracecert.formats.pv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/** What the reader accepts, and where it refuses the rest. */
class PvReaderTest {
  private static SchedulesProblem read(String text) {
    return PvReader.read(Input.ofText("p.pv", text));
  }

  @Test
  void operatorsBindInOrder() {
    PvTerm section = new PvTerm.Sequence(List.of(new PvTerm.Take(0), new PvTerm.Release(0)));
    PvTerm one = new PvTerm.Sequence(List.of());
    SchedulesProblem problem = read("# comment\ncapacity a 3\n(P_a . V(a) + 1.1* | (P( a ).V_a)*)");
    assertThat(problem.resources()).containsExactly(new Resource("a", 3));
    assertThat(problem.threads())
        .containsExactly(
            new PvTerm.Choice(
                List.of(section, new PvTerm.Sequence(List.of(one, new PvTerm.Loop(one))))),
            new PvTerm.Loop(section));
  }

  @Test
  void aSemaphoreThatIsPostedIsASignal() {
    Input input =
        Input.ofText("p.pv", "capacity e 2 capacity f 0 (P_e.P_m.V_m.V_f)* | (P_f.P_m.V_m.V_e)*");
    assertThat(PvReader.read(input).resources())
        .containsExactly(
            new Resource("e", 2, true), new Resource("f", 0, true), new Resource("m", 1));
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void bothSpellingsOfAnAccentAreOneName() {
    assertThat(read("P(e\u0301).V(é).P(ताला)").resources())
        .containsExactly(new Resource("é", 1), new Resource("ताला", 1));
  }

  @Test
  void assignmentsAreFoldedToLinearForm() {
    assertThat(read("(x := 2 * (y - 1) / 3 - x)").threads())
        .containsExactly(
            new PvTerm.Assign(
                0, List.of(new PvTerm.Summand(-3, 0), new PvTerm.Summand(2, 1)), -2, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      ""; 1:1: expected P(name)
      P(a).V(b); 1:6: this releases b, which the thread does not hold
      P(a).V(a).V(a) | P(a).V(a); 1:11: this releases a
      capacity a 1000001 P(a) | V(a); 1:10: a signal starts with at most
      P(a).(V(a) + 1); 1:14: the use of a depends on the path taken
      1.(P(a))*; 1:4: the use of a depends on the path taken
      (1 | 1)*; 1:1: a thread with both a loop and a '|' inside it needs --unroll
      1.(P_a | V_a); 1:10: this releases a
      P_a.(V_a.P_a | V_a.P_a); 1:16: this releases a
      1 || 1; 1:4: threads are joined by one
          P(a) V(a); 1:6: expected '.', '+', '|', '*' or the end
      P(a; 1:4: expected ')'
      Q(a); 1:1: expected P(name)
      capacity a -1 1; 1:12: a capacity must be
      capacity a 2 capacity a 2 1; 1:14: the capacity of a is declared twice
      initial x 2 1 1; 1:1: the lower bound
      x := 1; 1:1: an assignment needs parentheses
      (x := x * x); 1:9: an assignment must be linear
      (x := 1 / 0); 1:9: division by zero
      (x := ２); 1:7: a variable cannot begin with a digit
      (1 := 2); 1:2: a variable cannot begin with a digit
      (x := 0.5); 1:7: expected a whole number
      (x := 9999999999 * 9999999999); 1:2: the numbers of this assignment
      """)
  void refuses(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p.pv:" + message);
  }

  @Test
  void aStarOnOneActionIsExplained() {
    assertThatThrownBy(() -> read("P(a).V(a)*")).hasMessageContaining("only the action before it");
  }

  @Test
  void refusesWhatIsPastTheLimits() {
    for (String text :
        List.of(
            "(".repeat(100_000),
            "1" + "*".repeat(100_000),
            "(x := " + "-".repeat(100_000),
            "(x := " + "1+".repeat(Limits.TERMS) + "1)",
            "P_" + "n".repeat(Limits.NAME_LENGTH),
            IntStream.rangeClosed(0, Limits.NAMES)
                .mapToObj(r -> "P_" + r)
                .collect(Collectors.joining(".")),
            "1|".repeat(2_000) + "1",
            "P_a.V_a.".repeat(6_000) + "1")) {
      assertThatThrownBy(() -> read(text))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("limit");
    }
    assertThatThrownBy(() -> PvReader.read(Input.ofText("p.pv", "(1*)*"), Integer.MAX_VALUE, true))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          capacity Pool 2 P(pool).V(pool) | P(pool).V(pool) @ 1:10: warning: no thread uses 'Pool'; is 'pool' meant?
          P_mutex.V_mutex | P_mutex.V_mutex | P_mutx.V_mutx @ 1:37: warning: only one thread uses 'mutx'; is 'mutex' meant?
          P(a).P(b).V(b) | P(a).V(a) @ 1:1: warning: the thread ends holding 'a'; a V may be missing
          initial X 1 2 (x := x + 1) @ 1:9: warning: no thread uses 'X'; is 'x' meant?
          P(a) | V(a) @ 1:3: warning: one thread posts 'a' and another takes it, and it starts with 1 unit; say 'capacity a 0' or 'capacity a 1'
          capacity a 0 P(a) @ 1:10: warning: no thread posts 'a', which starts with no unit
          capacity a 0 V(a) @ 1:10: warning: no thread takes 'a'
          capacity a 2 P(a).V(a).V(a) @ 1:10: warning: a thread may release 'a' more often than it takes it, so more than 2 may be free
          capacity a 2 P(a).V(a) | V(a) @ 1:10: warning: one thread takes and releases 'a' but another only releases it, so more than 2 may be free
          capacity a 0 P(a).V(a) | P(a).V(a) @ 1:10: warning: no thread posts 'a', which starts with no unit
          (x := y) @ 1:7: warning: nothing sets 'y', so it is always 0
          initial total 0 0 (totl := total + 1) @ 1:20: warning: nothing reads 'totl'; is 'total' meant?
          """)
  void warns(String text, String message) {
    Input input = Input.ofText("p.pv", text);
    PvReader.read(input);
    assertThat(input.warnings()).map(Warning::text).containsExactly("p.pv:" + message);
  }
}
