package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.engines.relational.FaultyExecution;

/** What AArch64's atomics, pairs and small accesses order, and what they do at once. */
class ArmOrderingTest {

  /** Whether a later load of x can pass the instruction that reads 1 from y. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SWP W9,W0,[X21]                                     | true
          SWPA W9,W0,[X21]                                    | false
          SWPL W9,W0,[X21]                                    | true
          LDADDAB W9,W0,[X21]                                 | false
          LDADD W9,W0,[X21]; DMB LD                           | false
          CASA W0,W9,[X21]                                    | false
          CAS W0,W9,[X21]; DMB LD                             | false
          CASL W0,W9,[X21]                                    | true
          LDAPURB W0,[X21]                                    | false
          LDAXRH W0,[X21]                                     | false
          LDRSB W0,[X21]; UBFX W2,W0,#8,#1; ADD X20,X20,X2    | false
          LDR W0,[X21]; TBZ W0,#0,L; L: ISB                   | false
          LDR W0,[X21]; TST W0,#2; CSET W2,NE; ADD X20,X20,X2 | true
          LDR W0,[X21]; CMP W0,#9; ADC X20,X20,XZR            | false
          LDR W0,[X21]; CMP W9,#1; CCMP W0,#1,#0,EQ; bne L; L: ISB | false
          LDR W0,[X21]; CMP W9,#1; CCMP W0,#1,#0,NE; bne L; L: ISB | true
          LDR W0,[X21],#4; SUB X2,X21,X21; ADD X20,X20,X2     | true
          """)
  void readThenLoad(String first, boolean allowed) {
    String writer = "STR W9,[X20]; STLR W9,[X21]";
    assertOk(
        allowed, LitmusTexts.arm("exists 1:X0=1 /\\ 1:X1=0", writer, first + "; LDR W1,[X20]"));
  }

  /** The read of an atomic whose result is unused is no acquire, and no load for DMB LD. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LDADDA W9,W0,[X21]           | false
          LDADDA W9,WZR,[X21]          | true
          STADD W9,[X21]; DMB LD       | true
          STADD W9,[X21]; DMB SY       | false
          LDADDAL W9,WZR,[X21]         | true
          """)
  void unusedResult(String first, boolean allowed) {
    String writer = "STR W9,[X20]; STLR W9,[X21]";
    assertOk(allowed, LitmusTexts.arm("exists y=2 /\\ 1:X1=0", writer, first + "; LDR W1,[X20]"));
  }

  /** Store buffering. A compare that fails need not write, and so is no release. */
  @ParameterizedTest
  @CsvSource({"0, false", "7, true"})
  void aFailedCompareIsNoRelease(int expected, boolean allowed) {
    String first = "STR W9,[X20]; MOV W2,#" + expected + "; CASAL W2,W9,[X22]; LDR W0,[X21]";
    String second = "STR W9,[X21]; DMB SY; LDR W0,[X20]";
    assertOk(allowed, LitmusTexts.arm("exists 0:X0=0 /\\ 1:X0=0", first, second));
  }

  /** Whether a reader can see the first half of a pair written, and then not the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STP X4,X5,[X0]                     | LDAR X2,[X0]; LDR X3,[X0,#8] | true
          CASP X2,X3,X4,X5,[X0]              | LDAR X2,[X0]; LDR X3,[X0,#8] | false
          LDXP X2,X3,[X0]; STXP W6,X4,X5,[X0] | LDAR X2,[X0]; LDR X3,[X0,#8] | false
          CASP X2,X3,X4,X5,[X0]              | LDP X2,X3,[X0]               | true
          CASP X2,X3,X4,X5,[X0]              | LDIAPP X2,X3,[X0]            | false
          CASP X2,X3,X4,X5,[X0]              | CASP X2,X3,X2,X3,[X0]        | false
          CASP X2,X3,X4,X5,[X0]              | LDXP X2,X3,[X0]              | true
          CASP X2,X3,X4,X5,[X0] | LDXP X2,X3,[X0]; STXP W6,X2,X3,[X0]; CBZ W6,L; MOV X2,#0; L: | false
          CASP W2,W3,W4,W5,[X0]              | LDXP W2,W3,[X0]              | false
          STILP X4,X5,[X0]                   | LDAR X2,[X0]; LDR X3,[X0,#8] | true
          ADD X0,X0,#16; STILP X4,X5,[X0,#-16]! | LDAR X2,[X0]; LDR X3,[X0,#8] | false
          MOV W4,#0x101; STRH W4,[X0,#2]     | LDRH W2,[X0,#2]; LSR W3,W2,#8; UXTB W2,W2 | false
          MOV W4,#0x101; STRH W4,[X0,#3]     | LDRH W2,[X0,#3]; LSR W3,W2,#8; UXTB W2,W2 | true
          """)
  void tearing(String writer, String reader, boolean allowed) {
    String initial = "uint64_t t[2]; 0:X0=t; 1:X0=t; 0:X4=1; 0:X5=1;";
    assertOk(
        allowed, LitmusTexts.test("AArch64", initial, "exists 1:X2=1 /\\ 1:X3=0", writer, reader));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LDXRB W1,[X20]; STXRB W0,W9,[X20]; RET; MOV W0,#5           | 0:X0=0; 0:X0=1;
          LDXR W1,[X20]; CLREX; STXR W0,W9,[X20]                      | 0:X0=1;
          MOV SP,X20; STR W9,[SP]; PRFM PLDL1KEEP,[X20]; LDR W0,[X20] | 0:X0=1;
          ADRP X1,x; STR W9,[X1,#:lo12:x]; YIELD; LDR W0,[X20]        | 0:X0=1;
          MOV W1,#2; CMP W1,#1; CSET W0,GE                            | 0:X0=1;
          """)
  void inOneThread(String code, String states) {
    assertThat(
            String.join(
                " ", EventRuns.states(EventRuns.solve(LitmusTexts.arm("locations [0:X0]", code)))))
        .isEqualTo(states);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ADD X0,X0,#2; LDAR W1,[X0]          | unaligned
          ADD X0,X0,#2; SWP W1,W1,[X0]        | unaligned
          ADD X0,X0,#8; CASP X2,X3,X4,X5,[X0] | an atomic access to a pair is unaligned
          LDR X1,[X0,#28]                     | no location
          LDRB W1,[X0,#1]; ADRP X1,x; LDR X1,[X1] | passes the end of x, which needs a wider type
          STR W1,[X9]; L: NOP                 | self-modifying code
          MOV X30,#8; RET; L:                 | no label of its own
          """)
  void faults(String code, String cause) {
    String labelled = code.contains("L:") ? code : code + "; L:";
    String test = LitmusTexts.test("AArch64", "uint64_t t[4]; 0:X0=t; 0:X9=P0:L;", "", labelled);
    assertThatThrownBy(() -> EventRuns.solve(test))
        .isInstanceOf(FaultyExecution.class)
        .hasMessageContaining(cause);
  }

  private static void assertOk(boolean expected, String test) {
    assertThat(EventRuns.solve(test).verdict().ok()).isEqualTo(expected);
  }
}
