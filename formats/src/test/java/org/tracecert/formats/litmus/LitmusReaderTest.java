package org.tracecert.formats.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.tests.support.Mutants;

/** What is read, and what is refused. */
class LitmusReaderTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 |             | LDADD W0,W1,[X2]  |           | 4:1: the instruction LDADD is not supported
          AArch64 |             | LDRB W0,[X2]      |           | 4:1: the instruction LDRB is not
          AArch64 |             | LDR W0,[X2],#4    |           | 4:1: pre-indexed and post-indexed
          AArch64 |             | LDAR W0,[X2,#4]   |           | takes no offset
          AArch64 |             | LDR Q0,[X2]       |           | the register Q0 is not supported
          AArch64 |             | ADD X0,X1,W2      |           | another size
          AArch64 |             | ADD W0,W1,W2,ASR #1 |         | modifier ASR is not supported
          AArch64 |             | DMB SYST          |           | barrier option SYST
          AArch64 |             | B.BE L            |           | the condition BE
          AArch64 |             | B L               |           | has no label L
          AArch64 |             | L: NOP; L:        |           | 5:1: the label L is defined twice
          AArch64 |             | NOP W0            |           | expected ';', found 'W0'
          AArch64 | uint8_t x;  | NOP               |           | the type of x must have 32 or 64 bits
          AArch64 | PTE(x)=0;   | NOP               |           | PTE(...) is not supported
          AArch64 | x=1; x=2;   | NOP               |           | two initial values
          AArch64 | 1:X0=1;     | NOP               |           | there is no thread 1
          AArch64 | int t[2];   | NOP               | exists t=0 | a whole array is not supported
          AArch64 | int t[2];   | NOP               | exists t[2]=0 | neither a scalar
          AArch64 | 0:X0=P0:L;  | NOP               |           | thread 0 has no label L
          AArch64 | 0:X0=x:red; | NOP               |           | it is for memory tags
          AArch64 |             | B .+8             |           | a branch by an offset
          X86_64  |             | movl (%rax,%rbx,4),%ecx |     | an index register
          X86_64  | %rax=1;     | nop               |           | symbolic registers
          AArch64 |             | NOP               | exists (x=1) x | expected the end of the test
          AArch64 |             | NOP               | exists (x=1 (* | this comment never ends
          AArch64 |             | NOP               | << a >> exists x=1 | 5:9: expected the end of the test
          AArch64 |             | NOP               | exists x=1 << a | this << has no >>
          AArch64 | long 0:X0;  | NOP               | exists 0:W0=1 | X0 is declared with 64 bits
          AArch64 | 0:%r=1; %r=2; | NOP             |           | %r is given two initial values
          AArch64 | x=0x5A0C3000; | NOP             |           | reserved for the address
          X86     |             | SFENCE            |           | the instruction SFENCE is not
          X86     |             | LOCK MOV [x],$1   |           | LOCK MOV is not supported
          X86     |             | LOCK INC EAX      |           | LOCK needs a destination in memory
          X86     |             | MOV [x],[y]       |           | only one operand
          X86     |             | MOV $1,EAX        |           | cannot be a destination
          X86_64  |             | movb $1,(x)       |           | the instruction MOVB of 8 bits is not
          X86_64  |             | mov $1,(x)        |           | needs a size suffix
          X86_64  |             | movq (x),%eax     |           | sizes of the instruction
          PPC     |             | sync              |           | 1:1: the architecture PPC is not
          """)
  void refusesByNameAndPlace(
      String architecture,
      @Nullable String initial,
      String code,
      @Nullable String end,
      String cause) {
    String test =
        LitmusTexts.test(
            architecture, Objects.toString(initial, ""), Objects.toString(end, ""), code);
    assertThatThrownBy(() -> read(test, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesWhatWouldChangeTheModel() {
    String test = LitmusTexts.arm("", "NOP");
    assertThatThrownBy(() -> read(test.replace("{", "Variant=vmsa\n{"), null))
        .hasMessage("test:2:1: Variant=vmsa is not supported: it is for page tables");
    for (String line : List.of("MT=x:WC", "MemoryType=x:UC")) {
      assertThatThrownBy(() -> read(test.replace("{", line + "\n{"), null))
          .hasMessage("test:2:1: " + line + " is not supported");
    }
    assertThatThrownBy(() -> read(test, Model.TSO)).hasMessageContaining("no model of AArch64");
  }

  @Test
  void refusesWhatPassesALimit() {
    String test = LitmusTexts.arm("", "NOP");
    String variables = repeated(257, i -> "v" + i + ";");
    String arrays = repeated(10, i -> "int t" + i + "[256];");
    String elements = repeated(2001, i -> "t" + i / 256 + "[" + i % 256 + "];");
    Map.of(
            test + "exists " + "(".repeat(100_000),
            "100 levels",
            test + " ".repeat(1_000_000),
            "1000000 characters",
            test.replace("{", "{" + variables),
            "256 variables",
            test.replace("{", "{" + arrays) + "locations [" + elements + "]",
            "2000 places",
            LitmusTexts.arm("", Collections.nCopies(65, "NOP").toArray(String[]::new)),
            "64 threads")
        .forEach(
            (text, limit) ->
                assertThatThrownBy(() -> read(text, null))
                    .hasMessageMatching("test:\\d+:\\d+: .* passes the limit of " + limit));
  }

  private static String repeated(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining());
  }

  @Test
  void freeTextNeitherSetsNorHidesAKey() {
    String test = "X86 T\n%s\n{}\nP0;\nNOP;\n";
    for (String text : List.of("Max-Unroll=0", "try unroll=0", "# Unroll=0")) {
      assertThatThrownBy(() -> read(test.formatted(text), null))
          .hasMessageEndingWith("Unroll must start its line");
    }
    String quotes = test.formatted("a 5\" disk\n%s\nNote=a 3\" disk");
    assertThat(read(quotes.formatted("Unroll=7"), null).unroll()).isEqualTo(7);
    assertThatThrownBy(() -> read(quotes.formatted("Variant=mixed"), null))
        .hasMessage("test:3:1: Variant=mixed is not supported");
    String described = "X86 T (name) \"two\nUnroll=7\"\n{}\nP0;\nNOP;\n";
    assertThat(read(described, null).unroll()).isEqualTo(2);
  }

  @Test
  void aComparisonInTheOtherSyntaxsOrderIsRefused() {
    assertThatThrownBy(() -> read(LitmusTexts.test("X86_64", "", "", "cmpl %eax,$1"), null))
        .hasMessage("test:4:1: the immediate of CMP must come first");
    assertThatThrownBy(() -> read(LitmusTexts.test("X86", "", "", "CMP $1,[x]"), null))
        .hasMessage("test:4:1: the immediate of CMP must come last");
  }

  @Test
  void anyLogGivesEntriesOrAMessage() {
    Random random = new Random(5);
    String log = Input.of(Path.of("examples/litmus/claims.log")).text();
    LitmusProblem hardware = LitmusReader.read(Input.of(LitmusTexts.exampleFile("SB"))).problem();
    LitmusProblem model =
        LitmusReader.read(Input.of(LitmusTexts.exampleFile("SB+xchgs"))).problem();
    for (int round = 0; round < Mutants.rounds(3000); round++) {
      try {
        for (LogEntry entry : LogEntry.all(Input.ofText("log", Mutants.text(log, random)))) {
          assertThat(entry.read(entry.name().equals("SB") ? hardware : model).states())
              .allMatch(state -> state.length == 2);
        }
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("log:\\d+:\\d+: .+");
      }
    }
  }

  private static LitmusProblem read(String text, @Nullable Model model) {
    return LitmusReader.read(Input.ofText("test", text), model, LitmusReader.DEFAULT_UNROLL)
        .problem();
  }
}
