package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.relational.FaultyExecution;

/** The fences, dependencies and reservations that RISC-V and POWER instructions give a model. */
class RiscvAndPowerOrderingTest {

  private static final String RISCV_POINTERS =
      "0:s1=x; 0:s2=y; 0:s3=z; 0:t0=1; 1:s1=x; 1:s2=y; 1:t0=1;";
  private static final String POWER_POINTERS =
      "0:r10=x; 0:r11=y; 0:r12=z; 0:r9=1; 1:r10=x; 1:r11=y; 1:r9=1;";

  /** Whether a later store to y can pass a load of x. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nop                                                       | true
          fence                                                     | false
          fence ir,ow                                               | false
          fence w,w                                                 | true
          fence i,o                                                 | true
          fence.tso                                                 | false
          fence.i                                                   | true
          beqz a0,L; L:                                             | false
          xor t1,a0,a0; add t0,t0,t1                                | false
          xor x0,a0,a0; add t0,t0,x0                                | true
          xor t1,a0,a0; add t1,t1,s3; amoadd.w x0,t0,(t1)           | false
          amoadd.w x0,a0,(s3)                                       | true
          amoadd.w a1,a0,(s3); bnez a1,L; L:                        | false
          amoadd.w.aqrl x0,t0,(s3)                                  | false
          amoadd.w.aq x0,t0,(s3)                                    | true
          lr.w a1,(s3); sc.w a2,a0,(s3); bnez a2,E                  | false
          lr.w a1,(s3); sc.w a2,a0,(s3); beqz a2,E                  | true
          """)
  void riscvLoadThenStore(String between, boolean allowed) {
    String first = "lw a0,0(s1); " + between + "; sw t0,0(s2); E:";
    String second = "lw a0,0(s2); fence; sw t0,0(s1)";
    String test =
        LitmusTexts.test("RISCV", RISCV_POINTERS, "exists (0:a0=1 /\\ 1:a0=1)", first, second);
    assertThat(EventRuns.solve(test).verdict().ok()).isEqualTo(allowed);
  }

  /** Whether a later load of y can pass a load of x. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nop                                                       | true
          lwsync                                                    | false
          hwsync                                                    | false
          eieio                                                     | true
          isync                                                     | true
          cmpw r1,r1; beq L; L:                                     | true
          cmpw r1,r1; beq L; L: isync                               | false
          cmpw cr7,r1,r1; bne cr7,L; L: isync                       | false
          cmpw cr7,r1,r1; bne L; L: isync                           | true
          andi. r3,r1,0; bne L; L: isync                            | false
          xor r3,r1,r1; add r11,r11,r3                              | false
          xor r0,r1,r1; addi r3,r0,0; add r11,r11,r3                | true
          """)
  void powerLoadThenLoad(String between, boolean allowed) {
    String first = "lwz r1,0(r10); " + between + "; lwz r2,0(r11)";
    String second = "stw r9,0(r11); sync; stw r9,0(r10)";
    String test =
        LitmusTexts.test("PPC", POWER_POINTERS, "exists (0:r1=1 /\\ 0:r2=0)", first, second);
    assertThat(EventRuns.solve(test).verdict().ok()).isEqualTo(allowed);
  }

  @Test
  void noIncrementBetweenReservationAndStoreIsLost() {
    String riscv = "L: lr.w a0,(s1); addi a0,a0,1; sc.w a1,a0,(s1); bnez a1,L";
    String power = "L: lwarx r1,0,r10; addi r1,r1,1; stwcx. r1,0,r10; bne L";
    for (String test :
        List.of(
            LitmusTexts.test("RISCV", RISCV_POINTERS, "locations [x]", riscv, riscv),
            LitmusTexts.test("PPC", POWER_POINTERS, "locations [x]", power, power))) {
      RelationalCertificate certificate = EventRuns.solve(test);
      assertThat(EventRuns.states(certificate)).containsExactly("[x]=2;");
      assertThat(EventRuns.leftOut(certificate, Cause.LOOP)).hasSize(1);
      assertThat(EventRuns.leftOut(certificate, Cause.OPEN)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sc.w a1,t0,(s1)                                | 1   | false
          lr.w a0,(s1); sc.w a1,t0,(s1)                  | 0 1 | false
          lr.w a0,(s1); sc.w a2,t0,(s1); sc.w a1,t0,(s1) | 1   | false
          lr.w a0,(s1); lr.w a0,(s2); sc.w a1,t0,(s1)    | 1   | true
          """)
  void aStoreConditionalNeedsTheLatestReservation(String code, String results, boolean open) {
    RelationalCertificate certificate =
        EventRuns.solve(LitmusTexts.test("RISCV", RISCV_POINTERS, "locations [0:a1]", code, ""));
    assertThat(certificate.verdict().states())
        .map(state -> String.valueOf(state[0]))
        .containsExactlyInAnyOrder(results.split(" "));
    assertThat(EventRuns.leftOut(certificate, Cause.OPEN)).hasSize(open ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jr t1", "jalr x0,t1,0", "jalr zero,0(t1)"})
  void aJumpToAComputedLabelIsAControlDependency(String jump) {
    String first = "lw a0,0(s1); xor t1,a0,a0; add t1,t1,t2; " + jump + "; li t0,2; L: sw t0,0(s2)";
    String second = "lw a0,0(s2); fence; sw t0,0(s1)";
    String test =
        LitmusTexts.test(
            "RISCV", RISCV_POINTERS + "0:t2=P0:L;", "locations [0:a0; 1:a0]", first, second);
    assertThat(EventRuns.states(EventRuns.solve(test)))
        .containsExactlyInAnyOrder("0:x10=0; 1:x10=0;", "0:x10=0; 1:x10=1;", "0:x10=1; 1:x10=0;");
    assertThatThrownBy(() -> EventRuns.solve(test.replace("xor t1,a0,a0", "li t1,4")))
        .isInstanceOf(FaultyExecution.class);
  }

  @Test
  void executionsThatJumpToAMissingLabelAreLeftOut() {
    String first = "lw a0,0(s1); bnez a0,Missing";
    RelationalCertificate certificate =
        EventRuns.solve(
            LitmusTexts.test("RISCV", RISCV_POINTERS, "locations [0:a0]", first, "sw t0,0(s1)"));
    assertThat(EventRuns.states(certificate)).containsExactly("0:x10=0;");
    assertThat(EventRuns.leftOut(certificate, Cause.OPEN))
        .containsExactly("a thread jumps to a label that it lacks");
  }
}
