package org.tracecert.formats.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** What AArch64 and x86 tests may not contain is refused under its own name. */
class InstructionRefusalTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 |                         | TLBI VAAE1IS,X9     | page tables
          AArch64 | 0:X0=PTE(x);            | NOP                 | page tables
          AArch64 | [TTD(x)]=(valid:0);     | NOP                 | page tables
          AArch64 | pteval_t 0:X0;          | NOP                 | page tables
          AArch64 | 0:X0=(oa:PA(y));        | NOP                 | page tables
          X86_64  |                         | invlpg (%rax)       | page tables
          RISCV   |                         | sfence.vma          | page tables
          AArch64 |                         | STG X0,[X1]         | memory tags
          AArch64 | 0:X0=x:green;           | NOP                 | memory tags
          AArch64 | [tag(x)]=:green;        | NOP                 | memory tags
          AArch64 |                         | LD1 {V0.4S},[X1]    | vectors
          AArch64 |                         | ldp q0,q1,[x1]      | vectors
          AArch64 |                         | ADD V0.4S,V1.4S,V2.4S | vectors
          AArch64 |                         | fmov d0,x1          | vectors
          AArch64 |                         | PTRUE P0.S          | vectors
          AArch64 | 0:V0=1;                 | NOP                 | vectors
          X86_64  |                         | movdqa (x),%xmm0    | vectors
          X86_64  |                         | movq %xmm0,(x)      | vectors
          AArch64 |                         | IC IVAU,X3          | self-modifying code
          AArch64 |                         | DC CVAU,X3          | self-modifying code
          AArch64 | ins_t 0:X1;             | NOP                 | self-modifying code
          AArch64 | 0:X1=instr:"NOP";       | NOP                 | self-modifying code
          """)
  void whatStaysOut(String architecture, @Nullable String initial, String code, String subject) {
    assertRefused(architecture, initial, code, "is not supported: it is for " + subject);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 | bl __aarch64_swp16_acq  | a call (BL or BLR) is not supported
          AArch64 | bl f                    | a call
          AArch64 | adrp x0,.LANCHOR0       | -fno-section-anchors
          AArch64 | .word 7                 | the directive .word
          AArch64 | STADDA W0,[X1]          | the instruction STADDA
          AArch64 | LDARSB W0,[X1]          | the instruction LDARSB
          AArch64 | LDRB X0,[X1]            | expected a W register
          AArch64 | LDRSW W0,[X1]           | expected an X register
          AArch64 | CASB X0,X2,[X1]         | expected a W register
          AArch64 | SWP W0,X2,[X1]          | expected a W register
          AArch64 | LDR X1,[X1],#8          | the register that is written back
          AArch64 | LDP X0,X0,[X1]          | a pair into one register
          AArch64 | LDP X0,X2,[X1,X3]       | must be a number
          AArch64 | LDAR W0,[X1],#4         | no pre-indexed or post-indexed
          AArch64 | LDR W0,[X1,X2,LSR #1]   | cannot be shifted by LSR
          AArch64 | UBFX W0,W1,#30,#3       | must be from 1 to 2
          AArch64 | TBZ W0,#32,L            | must be from 0 to 31
          AArch64 | MOVK W0,#1,LSL #32      | a multiple of 16 below 32
          AArch64 | CSET W0,AL              | the condition AL
          AArch64 | SXTW X1,W1; LDR W0,[X1] | half a pointer
          X86_64  | jp L                    | the instruction JP
          X86_64  | call f                  | the instruction CALL
          X86_64  | lock testl $1,(x)       | LOCK TESTL
          X86_64  | xaddl $1,(x)            | must be a register
          X86_64  | shll %bl,%eax           | by a number or by CL
          X86_64  | movzbl %ax,%ebx         | one stated size
          X86_64  | movl (%rax,%rbx,3),%ecx | 1, 2, 4 or 8
          X86_64  | movl (%ax),%ecx         | cannot come from %ax
          X86     | MOVQ [x],$1             | it needs X86_64
          X86     | MOV BYTE PTR [x],EAX    | sizes of the instruction
          """)
  void whatNoProcessorTakes(String architecture, String code, String cause) {
    assertRefused(architecture, "", code, cause);
  }

  /** {@code robust} reads the basic form. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lock cmpxchgl %ebx,(x)  | CMPXCHGL
          lock xaddq %rbx,(x)     | XADDQ
          lock orl $1,(x)         | ORL
          sfence                  | SFENCE
          ret                     | RET
          movw $1,(x)             | MOVW of 16 bits
          movl (%rsi,%rbx),%eax   | MOVL with an index register
          """)
  void whatHasNoBasicForm(String code, String name) {
    Input test = Input.ofText("test", LitmusTexts.test("X86_64", "", "", code));
    assertThat(LitmusReader.parse(test).basicForm(null, 2)).isEmpty();
    assertThatThrownBy(() -> LitmusReader.read(test))
        .hasMessageStartingWith("test:4:1: the instruction " + name + " is not supported here");
  }

  private static void assertRefused(
      String architecture, @Nullable String initial, String code, String cause) {
    String test = LitmusTexts.test(architecture, Objects.toString(initial, ""), "", code);
    assertThatThrownBy(() -> LitmusReader.parse(Input.ofText("test", test)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
