package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.relational.RelationalCertificate;

/** What compilers and inline assembly write: calls for atomics, a stack, and numbered labels. */
class CompilerOutputTest {
  /** Memory holds 0x10C and then 7. Both kinds of processor must give the one state. */
  @ParameterizedTest
  @CsvSource({
    "swp8_relax, 5, 268, 5, 7",
    "swp1_sync, 5, 12, 261, 7",
    "ldadd1_acq, 255, 12, 267, 7",
    "ldadd4_rel, 1, 268, 269, 7",
    "ldclr2_acq_rel, 260, 268, 8, 7",
    "ldeor8_sync, 6, 268, 266, 7",
    "ldset4_relax, 6, 268, 270, 7",
    "cas1_acq, 524, 12, 263, 7",
    "cas2_rel, 12, 268, 268, 7",
    "cas4_sync, 268, 268, 7, 7",
    "cas8_relax, 1, 268, 268, 7",
    "cas16_acq_rel, 268, 268, 1, 2",
    "cas16_relax, 1, 268, 268, 7"
  })
  void aHelpersResult(String helper, long argument, long result, long first, long second) {
    String pointer =
        helper.startsWith("cas16")
            ? "0:X1=7; 0:X2=1; 0:X3=2; 0:X4=t;"
            : helper.startsWith("cas") ? "0:X1=7; 0:X2=t;" : "0:X1=t;";
    String test =
        LitmusTexts.test(
            "AArch64",
            "long t[2]={268,7}; long 0:X0=%s; %s".formatted(argument, pointer),
            "locations [0:X0; t[0]; t[1]]",
            "bl __aarch64_" + helper);
    assertThat(EventRuns.states(EventRuns.solve(test)))
        .containsExactly("0:X0=%s; t[0]=%s; t[1]=%s;".formatted(result, first, second));
  }

  /** A message is passed by two helpers. Stale data can be seen unless both order it. */
  @ParameterizedTest
  @CsvSource({
    "swp4_rel, ldadd4_acq, false",
    "ldset4_acq_rel, ldeor4_acq_rel, false",
    "ldadd4_sync, swp4_sync, false",
    "swp4_sync, ldadd4_acq, true",
    "swp4_acq, ldadd4_acq, true",
    "swp4_rel, ldadd4_rel, true",
    "swp4_rel, ldadd4_relax, true"
  })
  void aHelpersOrdering(String writer, String reader, boolean stale) {
    String call = "MOV W0,#%s; MOV X1,X21; bl __aarch64_%s";
    String test =
        LitmusTexts.arm(
            "exists 1:X0=1 /\\ 1:X5=0",
            "STR W9,[X20]; " + call.formatted(1, writer),
            call.formatted(2, reader) + "; LDR W5,[X20]");
    assertThat(EventRuns.solve(test).verdict().ok()).isEqualTo(stale);
  }

  /** Only exclusives let a store before the helper pass a load after it. */
  @Test
  void bothKindsOfProcessorCountButNeverTogether() {
    String thread = "STR W9,[X%s]; MOV X1,X22; bl __aarch64_ldadd4_acq_rel; LDR W5,[X%s]";
    String alone = "MOV X1,X%s; bl __aarch64_swp4_relax";
    RelationalCertificate apart =
        EventRuns.solve(LitmusTexts.arm("exists x=0", alone.formatted(20), alone.formatted(21)));
    assertThat(apart.verdict().positive()).isEqualTo(2);
    assertThat(apart.problem().conditions()).anyMatch(text -> text.contains("__aarch64_"));
    String buffering =
        LitmusTexts.arm(
            "exists 0:X5=0 /\\ 1:X5=0",
            thread.formatted(20, 21),
            "STR W9,[X21]; DMB SY; LDR W5,[X20]");
    assertThat(EventRuns.solve(buffering).verdict().positive()).isOne();
  }

  @Test
  void aReturnAfterACallMustRestoreTheLinkRegister() {
    assertThatThrownBy(
            () -> EventRuns.solve(LitmusTexts.arm("", "MOV X1,X20; bl __aarch64_swp4_acq; ret")))
        .hasMessageContaining("no label");
  }

  @Test
  void eachThreadHasAStackOfItsOwn() {
    String arm = "MOV X3,#%s; STP X3,X3,[SP,#-16]!; LDR X4,[SP],#16";
    assertThat(
            EventRuns.states(
                EventRuns.solve(
                    LitmusTexts.arm("locations [0:X4; 1:X4]", arm.formatted(1), arm.formatted(2)))))
        .containsExactly("0:X4=1; 1:X4=2;");
    String x86 = "movl $1,(%s); lock orq $0,(%%rsp); movl (%s),%%eax";
    String fenced =
        LitmusTexts.test(
            "X86_64",
            "",
            "exists 0:rax=0 /\\ 1:rax=0",
            x86.formatted("x", "y"),
            x86.formatted("y", "x"));
    assertThat(EventRuns.solve(fenced).verdict().ok()).isFalse();
  }

  @Test
  void aNumberedLabelIsTheNearestInItsDirection() {
    String code =
        "1: ADD W0,W0,#1; B 1f; ADD W0,W0,#16; 1: ADD W0,W0,#2; CMP W0,#5; B.LT 1b;"
            + " CBNZ W0,1f; MOV W0,#0; 1:";
    assertThat(EventRuns.states(EventRuns.solve(LitmusTexts.arm("locations [0:X0]", code))))
        .containsExactly("0:X0=5;");
  }

  @ParameterizedTest
  @CsvSource({
    "B 1b; 1: NOP, no label 1 before here",
    "1: B 1f, no label 1 (definition 2)",
    "1: B 1; 1: NOP, write 1b or 1f"
  })
  void aNumberedLabelMustBeThere(String code, String cause) {
    assertThatThrownBy(() -> EventRuns.solve(LitmusTexts.arm("", code)))
        .hasMessageContaining(cause);
  }

  @Test
  void aNonTemporalPairMovesTwoWords() {
    String test =
        LitmusTexts.test(
            "AArch64",
            "int t[4]; 0:X0=t; 0:X1=1; 0:X2=2;",
            "locations [0:X3; 0:X4]",
            "STNP W1,W2,[X0,#8]; LDNP W3,W4,[X0,#4]");
    assertThat(EventRuns.states(EventRuns.solve(test))).containsExactly("0:X3=0; 0:X4=1;");
  }
}
