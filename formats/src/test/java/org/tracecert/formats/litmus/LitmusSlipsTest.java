package org.tracecert.formats.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.tests.support.Shared;

/** The slips of a hurried user get a warning or a refusal that names the place and the cause. */
class LitmusSlipsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 |                    | MOV W4,#1      | exists 0:X6=0    | 5:8: thread 0 never sets X6
          AArch64 | long 0:X6;         | CMP X6,#1      | locations [0:X6] | thread 0 never sets X6
          RISCV   |                    | li a0,1        | filter 0:a1=0    | thread 0 never sets a1
          X86     |                    | MOV [x],EAX    | exists 0:EAX=0   | thread 0 never sets EAX
          PPC     | 0:r1=flag;         | nop            | exists falg=0    | address of falg; is 'flag' meant?
          AArch64 | 0:X1=x;            | NOP            | exists 0:X1=y    | no thread has the address of y
          AArch64 |                    | MOV W4,#1      | exists X4=1      | a register is named as 0:X4
          AArch64 | Data=1; 0:X1=data; | NOP            |                  | 2:3: no thread has the address of Data
          AArch64 | 0:X1=x;            | NOP            | exists x=1/\\x=0 | asks x to have two values at once
          AArch64 |                    | MOV X0,#0      | exists 0:X0=0x100000000 | only the low 32 bits of X0
          AArch64 | x=0x100000000;     | NOP            |                  | has 32 bits, so its value is cut
          AArch64 | 0:W1=x;            | NOP            |                  | W1 has room for only half a pointer
          AArch64 | 0:X1=x; 0:X2=p;    | STR W1,[X2]    |                  | 4:5: W1 is only part of a pointer
          X86_64  | 0:rsi=x;           | movl %esi,(p)  |                  | esi is only part of a pointer
          RISCV   |                    | beqz a0,L      |                  | 4:1: this thread has no label L, so
          """)
  void warns(
      String architecture,
      @Nullable String initial,
      String code,
      @Nullable String end,
      String cause) {
    assertThat(warnings(test(architecture, initial, code, end)))
        .singleElement()
        .asString()
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 | 0:X1=pte_x; | NOP                                      | 2:8: pte_x is herd7's name for a page-table
          X86     |             | MOV EAX,[phy_x]                          | name for a physical address
          AArch64 | x.atag=1;   | NOP                                      | name for a memory tag
          AArch64 | 0:X0=NOP;   | NOP                                      | an instruction as data
          AArch64 | 0:X1=p;     | LDR W0,[X1]; LDR W2,[X0]                 | 5:8: half a pointer is no address
          AArch64 | 0:X1=p;     | LDR W0,[X1]; MOV X3,X0; STR W2,[X3,#4]   | this one comes from W0
          AArch64 | 0:X1=p;     | LDR W0,[X1]; ADD X3,X0,W5,SXTW; LDXR W2,[X3] | half a pointer
          X86_64  |             | movl (p),%eax; movq %rax,%rbx; incl (%rbx) | this one comes from eax
          AArch64 | 0:XZR=1;    | NOP                                      | XZR is always 0
          RISCV   | 0:zero=x;   | nop                                      | x0 is always 0
          RISCV   | int x=1; x=2; | nop                                    | x is given two initial values
          RISCV   | 0:a0=1; 0:x10=2; | nop                                 | x10 is given two initial values
          RISCV   |             | j L                                      | 4:1: this thread has no label L
          RISCV   |             | jalr ra,0(a0)                            | a call is not supported
          RISCV   |             | amoadd.w a0,a1,4(a2)                     | takes no offset
          RISCV   |             | amoadd.b a0,a1,(a2)                      | instruction amoadd.b is not
          RISCV   |             | amonand.w a0,a1,(a2)                     | instruction amonand.w is not
          RISCV   |             | lw.rl a0,(a2)                            | instruction lw.rl is not
          RISCV   |             | swu a0,(a2)                              | instruction swu is not
          RISCV   |             | slliw a0,a0,32                           | 4:13: this number must be from 0 to 31
          RISCV   |             | fence wr,r                               | expected letters of iorw
          RISCV   |             | add a0,a1,1                              | expected a register
          RISCV   |             | lw x32,(a0)                              | the register x32 is not
          PPC     |             | stwcx r1,r0,r2                           | instruction stwcx is not
          PPC     |             | bne L                                    | this thread has no label L
          PPC     |             | lis r1,65536                             | must be from -32768 to 65535
          MIPS    |             | sync                                     | 1:1: the architecture MIPS is not
          """)
  void refuses(String architecture, @Nullable String initial, String code, String cause) {
    assertThatThrownBy(() -> warnings(test(architecture, initial, code, null)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 | 0:X1=p;          | LDR X0,[X1]; LDR W0,[X0]              |
          AArch64 | 0:X1=x;          | MOV W0,#0; LDR W2,[X0,X1]             |
          AArch64 | 0:X1=x;          | MOV W0,#0; ADD X0,X0,X1; LDR W2,[X0]  |
          AArch64 | 0:X0=x;          | CBZ W5,L; MOV W0,#0; B E; L: LDR W2,[X0]; E: |
          AArch64 | 0:X1=x;          | LDR W1,[X1]; ADD W1,W1,#1             | exists 0:X1=1 \\/ 0:X1=2
          X86     | p=x;             | MOV EAX,[p]; MOV EBX,[EAX]            | exists x=0xFFFFFFFF
          RISCV   | long ok; ok=1; 0:a0=2; | nop                             | exists 0:x0=0 /\\ 0:x10=2
          """)
  void isSilentWhereNothingIsWrong(
      String architecture, String initial, String code, @Nullable String end) {
    assertThat(warnings(test(architecture, initial, code, end))).isEmpty();
  }

  @Test
  void aRowThatLacksItsSemicolonOrACellIsNamed() {
    String test = "RISCV T\n{}\nP0 | P1 ;\n%s\nexists 0:x0=0\n";
    Map.of(
            "nop |", "test:4:6: this row lacks its ';'",
            "nop | fence", "test:4:12: this row lacks its ';'",
            "nop ;", "test:4:5: this row has 1 of the cells for the 2 threads",
            "nop | nop | nop ;", "test:4:11: this row has more cells than the 2 threads")
        .forEach(
            (row, message) ->
                assertThatThrownBy(() -> warnings(test.formatted(row))).hasMessage(message));
  }

  @Test
  void anNshBarrierGetsAWarningOnRequest() {
    Input input = Input.ofText("test", LitmusTexts.arm("", "DMB ISH; dsb nshst"));
    LitmusTest test = LitmusReader.parse(input);
    assertThat(input.warnings()).isEmpty();
    test.warnOfNonShareableBarriers();
    assertThat(input.warnings()).map(Warning::place).containsExactly("test:5:1");
  }

  @Test
  void observedStatesMeanThatOneOfThemExists() {
    String test = LitmusTexts.arm("Observed 0:X9=1; x=2;\nand 0:X9=0;\n<< tex >>", "NOP");
    LitmusProblem problem = LitmusReader.read(Input.ofText("test", test)).problem();
    assertThat(new StateText(problem).condition())
        .isEqualTo("exists (0:X9=1 /\\ [x]=2 \\/ 0:X9=0)");
  }

  @Test
  void aCommentThatNeverEndsIsFreeTextOnlyInTheHeader() {
    String test = "RISCV T\n(* open\nUnroll=7\n{ (* x=1; *) }\nP0;\nnop;\n";
    assertThat(LitmusReader.parse(Input.ofText("test", test)).unroll(2)).isEqualTo(7);
    assertThatThrownBy(() -> warnings(test + "(* open"))
        .hasMessage("test:7:1: this comment never ends");
  }

  @Test
  void aFolderGivesTestsInAnyCaseAndNotTheAttributesThatMacOsAdds(@TempDir Path folder)
      throws IOException {
    for (String name : List.of("A.LITMUS", "._a.litmus", "b.Litmus.gz", "c.txt")) {
      Files.writeString(folder.resolve(name), "");
    }
    assertThat(TestFile.expand(List.of(folder.toString())))
        .map(file -> file.input().path().orElseThrow())
        .containsExactly(folder.resolve("A.LITMUS"), folder.resolve("b.Litmus.gz"));
  }

  @Test
  void theExamplesGiveNoWarning() {
    assertThat(warned(Path.of("examples"))).isEmpty();
  }

  /** One names a register that it never sets, and the other a label that it lacks. */
  @Test
  void onlyTwoPublicTestsWithSlipsOfTheirOwnGiveAWarning() {
    assertThat(
            warned(Shared.data("litmus"), Shared.data("suites/riscv"), Shared.data("suites/ppc")))
        .containsExactly("CoRR2-cleaninit", "MP+fence.rw.rw+poxx");
  }

  private static List<String> warned(Path... folders) {
    List<String> names = new ArrayList<>();
    for (TestFile file : TestFile.expand(Stream.of(folders).map(Path::toString).toList())) {
      LitmusTest test = LitmusReader.parse(file.open());
      if (!file.input().warnings().isEmpty()) {
        names.add(test.name());
      }
    }
    return names;
  }

  private static String test(
      String architecture, @Nullable String initial, String code, @Nullable String end) {
    return LitmusTexts.test(
        architecture, Objects.toString(initial, ""), Objects.toString(end, ""), code);
  }

  private static List<String> warnings(String test) {
    Input input = Input.ofText("test", test);
    LitmusReader.parse(input);
    return input.warnings().stream()
        .map(warning -> warning.place() + ": " + warning.cause())
        .toList();
  }
}
