package org.tracecert.formats.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.formats.locks.LocksReader;

class AutomatonReaderTest {
  private static final LockProgram PROGRAM =
      LocksReader.read(
              Input.ofText("p", "lock a\nproc f { skip }\nprocess main { here: acq a; call f }"))
          .program();

  private static Objective.Automaton read(String text) {
    return AutomatonReader.read(Input.ofText("o.pta", text), PROGRAM);
  }

  @Test
  void readsStatesAndRulesInAnyOrder() {
    Objective.Automaton automaton =
        read(
            "# two states\nq:acq(a) in main not at here->state\n\nstate q priority 3\nstate state priority 0\n"
                + "state: spawn -> q state # both\nq: wait");
    List<Rule.Guard> guards =
        List.of(new Rule.Guard(Rule.Test.IN, "main"), new Rule.Guard(Rule.Test.NOT_AT, "here"));
    assertThat(automaton.priorities()).containsExactly(3, 0);
    assertThat(automaton.rules())
        .containsExactly(
            new Rule(0, Rule.Event.ACQ, "a", guards, List.of(1)),
            new Rule(1, Rule.Event.SPAWN, null, List.of(), List.of(0, 1)),
            new Rule(0, Rule.Event.WAIT, null, List.of(), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state q priority 1     | 2:7: the state 'q' is declared twice
          state r priority 64    | 2:18: a priority is a number from 0 to 63
          q step -> q            | 2:1: expected 'state NAME priority NUMBER' or a rule
          q: jump -> q           | 2:4: expected step, acq
          q: step -> r           | 2:12: there is no state 'r'
          q: step -> q q         | 2:14: expected the end of the line
          q: spawn -> q          | 2:14: expected a second state
          q: end -> q            | 2:8: expected a guard or the end of the line
          q: step                | 2:8: expected 'in', 'at', 'not' or '->'
          q: step(a) -> q        | 2:8: only acq, rel, call and spawn take a name
          q: call(a) -> q        | 2:9: there is no procedure 'a'
          q: step at there -> q  | 2:12: there is no label 'there'
          q: step not main -> q  | 2:13: expected 'in' or 'at'
          """)
  void namesThePlaceAndCauseOfAnError(String line, String message) {
    assertThatThrownBy(() -> read("state q priority 0\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("o.pta:" + message);
  }

  @Test
  void refusesAnEmptyFile() {
    assertThatThrownBy(() -> read("# nothing\n")).hasMessageContaining("has no state");
  }

  @Test
  void takesSizesUpToTheLimitsAndRefusesMore() {
    String state = "state %s priority 0\n";
    assertThat(read(state.formatted("q".repeat(1_000))).priorities()).containsExactly(0);
    assertThatThrownBy(() -> read(state.formatted("q".repeat(1_000_000))))
        .hasMessage("o.pta:1:7: a name is longer than the limit of 1000 characters");
    assertThatThrownBy(() -> read(":".repeat(AutomatonReader.MAX_TOKENS + 1)))
        .hasMessage("o.pta:1:1000001: more than the limit of 1000000 words and marks");
  }

  @Test
  void warnsOfStatesThatPlayNoPart() {
    Input input =
        Input.ofText(
            "o.pta",
            "state q priority 0\nstate r priority 0\nstate s priority 0\nq: step -> r\ns: end");
    AutomatonReader.read(input, PROGRAM);
    assertThat(input.warnings())
        .map(Warning::text)
        .containsExactly(
            "o.pta:2:7: warning: the state 'r' has no rule, so it accepts nothing",
            "o.pta:3:7: warning: no rule leads to the state 's' from the first state, where the automaton starts");
  }
}
