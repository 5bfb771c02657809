package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.LitmusVerdict;

/** Tests on which herd7 7.58 answers otherwise, settled by the definitions. */
class HerdDifferenceTest {

  private static LitmusCertificate settled(String test) {
    LitmusCertificate certificate = LitmusRuns.solve(test);
    assertValid(certificate);
    LitmusBruteForce.confirm(certificate.problem(), certificate.verdict());
    return certificate;
  }

  /**
   * herd7 counts a seventh execution, in which the increment reads a write that follows its own.
   */
  @Test
  void anIncrementReadsBeforeItWrites() {
    LitmusVerdict verdict =
        settled(
                LitmusTexts.test(
                    "X86",
                    "",
                    "exists (x=1)",
                    "MOV [x],$1; MFENCE; INC [y]; MOV EBX,[y]",
                    "MOV [y],$2; MOV EBX,$3; XCHG [x],EBX; MOV EBX,[x]"))
            .verdict();
    assertThat(List.of(verdict.positive(), verdict.negative())).containsExactly(2L, 4L);
  }

  @Test
  void aWriteOf32BitsClearsTheRestOfARegister() {
    String test =
        LitmusTexts.test("X86_64", "uint64_t 0:rbx;", "locations [0:rbx]", "movl $-1,%ebx");
    assertThat(LitmusRuns.states(settled(test))).containsExactly("0:rbx=4294967295;");
  }

  /** herd7 tests all 64 bits. */
  @Test
  void aBranchOnAWRegisterTestsItsLowHalf() {
    String test =
        LitmusTexts.test(
            "AArch64", "int64_t 0:X1=4294967296;", "locations [0:X0]", "CBZ W1,L; MOV W0,#1; L:");
    assertThat(LitmusRuns.states(settled(test))).containsExactly("0:X0=0;");
  }

  /** herd7 cuts the operand to 8 bits after the shift, and has 252. */
  @Test
  void anOperandIsExtendedAndThenShifted() {
    String test =
        LitmusTexts.test("AArch64", "0:X1=255;", "locations [0:X0]", "ADD X0,X0,W1,UXTB #2");
    assertThat(LitmusRuns.states(settled(test))).containsExactly("0:X0=1020;");
  }

  /** On tests like this, herd7 can list only the executions in which the offset is 0. */
  @Test
  void anAddressPastAVariableIsRefusedAndNotDropped() {
    String test =
        LitmusTexts.arm(
            "exists (0:X0=0)",
            "LDR W0,[X20]; SUB W1,W0,#1; AND W1,W1,#128; STR W9,[X21,W1,SXTW]",
            "STR W9,[X20]");
    assertThat(assertThrows(UnsupportedExecution.class, () -> LitmusRuns.solve(test)).getMessage())
        .contains("no location");
  }
}
