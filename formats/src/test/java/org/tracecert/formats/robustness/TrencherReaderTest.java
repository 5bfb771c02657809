package org.tracecert.formats.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/** Trencher's format, and the repairs written in it. */
class TrencherReaderTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | 1:1: expected 'thread', found the end of the file",
        "thread a;initial q | 2:10: expected 'initial', 'transition' or 'end', found the end",
        "thread a;end | 1:8: thread 'a' has no initial state",
        "thread a;initial q;initial p;end | 3:1: the thread already has an initial state",
        "thread a;initial q;end;thread a | 4:8: there is already a thread 'a'",
        "thread a;transition q p write 1;end | 2:23: expected an address",
        "thread a;transition q p store 1 0 | 2:16: expected read, write",
        "thread a;transition q p write 0x10 0 | 2:22: expected a decimal number",
        "thread a;transition q p write 2147483648 0 | 2:22: expected a number that fits into 32 bits",
        "thread a;transition q p read 1 0 | 2:21: expected a register",
        "thread a;transition q p check !r | 2:22: expected a number, a register or one of",
        "thread a;transition q p check / r 2 | 2:22: expected a number, a register or one of",
        "thread a;transition q p check r == 1 | 2:24: expected 'initial', 'transition' or 'end'"
      })
  void aMistakeIsLocated(String lines, String message) {
    assertThat(error(lines.replace(';', '\n'))).startsWith("program:" + message);
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(error(TrencherTexts.straight("check " + "! ".repeat(100_000) + "r")))
        .contains("more than 500 operators");
  }

  @Test
  void commentsAndLayoutChangeNothing() {
    String loose =
        "#top\n"
            + TrencherTexts.STORE_BUFFERING
                .replace("\n", " # note\r\n\t#x\n\n")
                .replace("write", "\n  write\t");
    assertThat(read(loose).program()).isEqualTo(read(TrencherTexts.STORE_BUFFERING).program());
  }

  @Test
  void aNewStateGetsAFreshName() {
    String text = TrencherTexts.STORE_BUFFERING.replace("q2", "q1_fenced");
    assertThat(read(text).withFences(List.of(new Place(0, 1))))
        .contains("transition q1 q1_fenced2 mfence\ntransition q1_fenced2 q1_fenced read");
  }

  @Test
  void mistypedNamesGetWarnings() {
    String text =
        TrencherTexts.straight("write 1 flag; read r 1; check r==1")
            .replace("initial q0", "initial Q0");
    assertThat(warnings(text))
        .containsExactly(
            "program:3:26: warning: this thread never sets the register 'flag', so it is 0",
            "program:5:24: warning: this thread never sets the register 'r==1', so it is 0",
            "program:2:9: warning: nothing leaves the initial state 'Q0', so the thread never moves; is 'q0' meant?");
    assertThat(warnings(TrencherTexts.TRIANGLE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a b noop;c d noop;d c noop                      | 4:12: warning: nothing leads to the state 'c'
          c d noop;b c noop;a e noop                      | 4:12: warning: nothing leads to the state 'b'
          a inside noop;inside a noop;a insde noop        | 5:14: warning: nothing leaves the state 'insde'; is 'inside' meant?
          a b read flag flag                              | 3:26: warning: 'flag' is a register that starts at 0
          a b unlock                                      | 3:16: warning: this unlock is never taken
          a b lock;b c lock;c d unlock                    | 4:16: warning: this lock is never taken
          a b lock;b c write 1 0                          | 3:16: warning: this thread has no unlock
          a b read turn 0;b c check turn;c b read Turn 0  | 5:21: warning: this thread never reads the register 'Turn'; is 'turn' meant?
          """)
  void aSlipGetsOneWarning(String transitions, String message) {
    String text =
        "thread t\ninitial a\ntransition " + transitions.replace(";", "\ntransition ") + "\nend";
    assertThat(warnings(text)).singleElement().asString().startsWith("program:" + message);
  }

  @Test
  void sizesPastTheLimitsAreRefused() {
    String[] registers =
        IntStream.rangeClosed(0, 1000).mapToObj(i -> "read r" + i + " 0").toArray(String[]::new);
    assertThat(error(TrencherTexts.straight(String.join("; ", registers))))
        .contains("more than 1000 registers");
    assertThat(error(TrencherTexts.straight(registers))).contains("more than 256 threads");
    assertThat(error(TrencherTexts.straight("noop; ".repeat(20_000) + "noop")))
        .contains("more than 20000 transitions");
  }

  private static ProgramFile read(String text) {
    return TrencherReader.read(Input.ofText("program", text));
  }

  private static String error(String text) {
    return assertThrows(InputException.class, () -> read(text)).getMessage();
  }

  private static List<String> warnings(String text) {
    Input input = Input.ofText("program", text);
    TrencherReader.read(input);
    return input.warnings().stream().map(Warning::text).toList();
  }
}
