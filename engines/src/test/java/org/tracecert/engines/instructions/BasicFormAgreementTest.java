package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.litmus.LitmusRuns;
import org.tracecert.engines.litmus.RandomLitmusTests;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.formats.lowering.FormatOneLowering;
import org.tracecert.tests.support.Mutants;

/** A test means the same as events and in its basic form, which the operational engine runs. */
class BasicFormAgreementTest {

  private static final String NUMBERS =
      "0 1 -1 5 0x7FFFFFFF 0x80000000 0xFFFFFFFF 0x100000000 0x7FFFFFFFFFFFFFFF 0x8000000000000000";

  private final Random random = new Random(3);

  @Test
  void onRandomConcurrentTests() {
    for (int seed = 0; seed < Mutants.rounds(300); seed++) {
      assertAgreement(RandomLitmusTests.arm(seed));
      assertAgreement(
          RandomLitmusTests.x86(seed), List.of(Model.TSO, Model.PSO, Model.SC).get(seed % 3));
    }
  }

  @Test
  void onArmArithmeticAndConditions() {
    for (int round = 0; round < Mutants.rounds(500); round++) {
      String code =
          "LDR X0,[X20]; LDR X1,[X21]; %s R2,R0,%s; CMP R0,%s; CSEL R3,R0,R1,%s; B.%s L; MOV R4,#1; L:"
              .formatted(
                  any("ADD SUB AND ORR EOR"), armOperand(), armOperand(), armTest(), armTest())
              .replaceAll("\\bR(?=\\d)", any("W X"));
      String initial = "0:X20=x; 0:X21=y; long 0:X2; long 0:X3;" + twoNumbers();
      assertAgreement(LitmusTexts.test("AArch64", initial, "locations [0:X2; 0:X3; 0:X4]", code));
    }
  }

  private String armOperand() {
    return any("R1 R1 R1 #5 #1,LSL_#12 R1,LSL_#3 W1,SXTB W1,UXTH_#2 W1,SXTW_#1").replace('_', ' ');
  }

  private String armTest() {
    return any("EQ NE CS HS CC LO MI PL VS VC HI LS GE LT GT LE AL");
  }

  @Test
  void onX86ArithmeticAndConditions() {
    for (int round = 0; round < Mutants.rounds(500); round++) {
      String step = "add_%rbx,%rax cmp_%rbx,%rax inc_%rax dec_%rax xchg_%rax,%rbx add_$-1,%rax";
      String steps = (any(step) + "; " + any(step)).replace('_', ' ');
      String code =
          "movq (x),%%rax; movq (y),%%rbx; %s; j%s L; movl $1,%%ecx; L:"
              .formatted(
                  steps.replace("%r", any("%r %e")), any("e ne l ge le g b ae be a s ns o no"));
      String initial = "long 0:rax; long 0:rbx;" + twoNumbers();
      assertAgreement(LitmusTexts.test("X86_64", initial, "locations [0:rax; 0:rbx; 0:rcx]", code));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L: ADD W2,W2,#1; LDR W0,[X20]; CBZ W0,L",
        "MOV W2,#0; L: ADD W2,W2,#1; LDR W0,[X20]; CMP W2,#5; B.LT L",
        "L: ADD W2,W2,#1; LDR W0,[X20]; CMP W0,#1; B.EQ E; B L; E:",
        "L: LDAXR W2,[X20]; ADD W2,W2,#1; STXR W3,W2,[X20]; CBNZ W3,L",
        "O: NOP; I: ADD W2,W2,#1; LDR W0,[X20]; CBZ W0,I; LDR W0,[X21]; CBZ W0,O",
        "LDXR W0,[X20]; STXR W2,W9,[X21]; STXR W3,W9,[X20]"
      })
  void onLoopsAndReservations(String code) {
    assertAgreement(LitmusTexts.arm("exists 0:X2=1", code, "STR W9,[X20]; STR W9,[X21]"));
  }

  /** Jumps go anywhere, so paths meet with other registers, dependencies and rounds behind them. */
  @Test
  void onRandomControlFlow() {
    String steps =
        "LDR_W0,[X20] LDR_W2,[X21] LDAR_W0,[X21] STR_W2,[X20] STR_W9,[X21] ADD_W2,W2,#1"
            + " ADD_W2,W2,W0 MOV_W0,#1 EOR_W3,W0,W0 STR_W9,[X21,W3,SXTW] DMB_LD ISB"
            + " LDXR_W0,[X20] STXR_W0,W9,[X20] CBZ_W0,@ CBNZ_W0,@ CBZ_W2,@ CBNZ_W0,@ B_@";
    int compared = 0;
    for (int round = 0; round < Mutants.rounds(300); round++) {
      StringBuilder code = new StringBuilder("LDR W0,[X20]; ");
      for (int line = 0; line < 6; line++) {
        String step = any(steps).replace('_', ' ').replace("@", "L" + random.nextInt(7));
        code.append("L%d: %s; ".formatted(line, step));
      }
      String other = "LDAR W0,[X21]; STLR W9,[X20]";
      String test = LitmusTexts.arm("locations [0:X0; 0:X2; 1:X0; x; y]", code + "L6:", other);
      try {
        LitmusRuns.solve(test, Model.ARMV8);
      } catch (LimitReached endless) {
        continue;
      }
      assertAgreement(test);
      compared++;
    }
    assertThat(compared).isGreaterThan(Mutants.rounds(200));
  }

  private String twoNumbers() {
    return " long x=" + any(NUMBERS) + "; long y=" + any(NUMBERS) + ";";
  }

  private String any(String words) {
    String[] options = words.split(" ", -1);
    return options[random.nextInt(options.length)];
  }

  private static void assertAgreement(String test) {
    assertAgreement(test, test.startsWith("X86") ? Model.TSO : Model.ARMV8);
  }

  private static void assertAgreement(String test, Model model) {
    LitmusCertificate basic = LitmusRuns.solve(test, model);
    RelationalCertificate events = EventRuns.solve(test, model.name().toLowerCase(Locale.ROOT));
    RelationalCertificate restated =
        AxiomaticEngine.solve(FormatOneLowering.of(basic.problem()), Budget.unlimited());
    assertSame(test, basic, events);
    assertSame(test, basic, restated);
  }

  private static void assertSame(
      String test, LitmusCertificate basic, RelationalCertificate events) {
    assertThat(EventRuns.states(events))
        .as(test)
        .containsExactlyInAnyOrderElementsOf(LitmusRuns.states(basic));
    assertThat(events.verdict().positive()).as(test).isEqualTo(basic.verdict().positive());
    assertThat(events.verdict().negative()).as(test).isEqualTo(basic.verdict().negative());
    assertThat(!EventRuns.leftOut(events, Cause.LOOP).isEmpty())
        .as(test)
        .isEqualTo(basic.verdict().loop());
  }
}
