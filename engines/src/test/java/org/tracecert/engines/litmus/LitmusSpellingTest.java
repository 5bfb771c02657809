package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.tests.support.Mutants;

/** What is read means what it says, and no text gives anything but an answer or a message. */
class LitmusSpellingTest {

  @Test
  void accessesToTwoElementsMayNotOverlap() {
    for (String code : List.of("STR X2,[X1]; LDR W0,[X1,#4]", "LDR W0,[X1,#4]; STR X2,[X1]")) {
      assertThatThrownBy(
              () -> LitmusRuns.solve(LitmusTexts.test("AArch64", "int t[2]; 0:X1=t", "", code)))
          .hasMessageMatching("mixed sizes are not supported: accesses to t.+ overlap");
      assertValid(
          LitmusRuns.solve(
              LitmusTexts.test("AArch64", "int t[2]; 0:X1=t", "", code.replace("X2", "W2"))));
    }
  }

  @Test
  void anUnrollLineSetsTheBoundOnLoops() {
    String spin =
        LitmusTexts.arm("exists 0:X2=1", "L: ADD W2,W2,#1; LDR W0,[X20]; CBZ W0,L", "STR W9,[X20]");
    assertThat(LitmusRuns.solve(spin).verdict().states()).hasSize(3);
    LitmusCertificate longer = LitmusRuns.solve(spin.replace("{", "Unroll=4\n{"));
    assertThat(longer.verdict().states()).hasSize(5);
    assertThat(Checker.check(longer)).contains("jump back more than 4 times");
    assertThatThrownBy(() -> LitmusRuns.read(spin.replace("{", "Unroll=-1\n{"), null))
        .hasMessageStartingWith("test:2:8: Unroll must be from 0");
    assertThatThrownBy(() -> LitmusRuns.read(spin.replace("{", "Unroll=0\nunroll=4\n{"), null))
        .hasMessage("test:3:1: Unroll is given twice");
  }

  /** The instruction between their starts may be one that is lowered to nothing. */
  @Test
  void loopsThatStartAnInstructionApartHaveTheirOwnBounds() {
    for (String idle : List.of("NOP", "DMB NSH", "CMP W5,#0", "MOV W5,#0")) {
      String inner = "I: ADD W2,W2,#1; LDR W0,[X20]; CBZ W0,I; LDR W0,[X21]; CBZ W0,O";
      LitmusCertificate nested =
          LitmusRuns.solve(
              LitmusTexts.arm(
                  "exists 0:X2=5", "O: " + idle + "; " + inner, "STR W9,[X20]; STR W9,[X21]"));
      assertValid(nested);
      assertThat(LitmusRuns.states(nested))
          .as(idle)
          .containsExactly("0:X2=1;", "0:X2=2;", "0:X2=3;", "0:X2=4;", "0:X2=5;");
    }
  }

  @Test
  void readsTheOlderSpellings() {
    String old =
        """
        X86 old.litmus (oldName) "a { in the description"
        Cycle=a { in a value
        (* a (* nested *) comment *)
        {x = 0; P0:EBX = 1};
          P0 ;
          lock; inc [x] ; // a comment
          mov EAX, [x]  ;
        final (P0:EAX = 1 /\\ ~x = 0 \\/ 0:EAX=0:EBX => false);
        with tso: ~exists; default: exists;
        << show 0 >>
        """;
    LitmusCertificate certificate = LitmusRuns.solve(old);
    assertThat(certificate.problem().name()).isEqualTo("old");
    assertThat(LitmusRuns.states(certificate)).containsExactly("0:EAX=1; 0:EBX=1; [x]=1;");
    assertThat(new StateText(certificate.problem()).condition())
        .isEqualTo("exists (0:EAX=1 /\\ not ([x]=0) \\/ (0:EAX=0:EBX => false))");
  }

  @Test
  void anyTextGivesACheckedResultOrAMessage() {
    Random random = new Random(5);
    int answered = 0;
    for (int round = 0; round < Mutants.rounds(3000); round++) {
      String example = Input.of(LitmusTexts.exampleFile(round % 8 == 0 ? "SB" : "counter")).text();
      String original =
          List.of(example, RandomLitmusTests.arm(round), example, RandomLitmusTests.x86(round))
              .get(round % 4);
      try {
        Checker.check(LitmusRuns.solve(Mutants.text(original, random)));
        answered++;
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("test:\\d+:\\d+: .+");
      } catch (UnsupportedExecution e) {
        assertThat(e.getMessage()).containsAnyOf("no location", "mixed sizes");
      } catch (LimitReached e) {
        assertThat(e.getMessage()).contains("limit of");
      }
    }
    assertThat(answered).isPositive();
  }
}
