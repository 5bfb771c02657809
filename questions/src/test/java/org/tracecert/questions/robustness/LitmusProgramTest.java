package org.tracecert.questions.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.tests.support.Mutants;

/** Litmus tests as programs, and the repairs written in them. */
class LitmusProgramTest {
  private static final String LITMUS =
      """
      X86 flags
      { x=5; 1:EBX=2; }
       P0             | P1           ;
       MOV [x],$1     | MOV [y],EBX  ;
       L: MOV EAX,[y] | INC [x]      ;
       CMP EAX,$0     | XCHG [z],EBX ;
       JNE L          |              ;
      exists (0:EAX=0)
      """;

  @Test
  void aLitmusTestIsRepairedAsALitmusTest() {
    List<Place> fences = repair(Buffering.TSO, LITMUS).verdict().fences();
    String repaired = read(LITMUS).withFences(fences);
    assertThat(fences).hasSize(2);
    assertThat(repaired)
        .contains(" L: MFENCE      |              ;\n    MOV EAX,[y] | MFENCE       ;\n");
    assertThat(tso(repaired).verdict()).isEqualTo(Verdict.ROBUST);
  }

  /** The jump skips the fence, so the test is robust exactly if it is not taken. */
  @ParameterizedTest
  @CsvSource({"1,1", "0,1", "2,1", "-1,1", "1,-1", "-2147483648,1", "2147483647,-1"})
  void jumpsCompareAsTheProcessorDoes(int a, int b) {
    Map<String, Boolean> jumps =
        Map.of(
            "JE",
            a == b,
            "JL",
            a < b,
            "JLE",
            a <= b,
            "JG",
            a > b,
            "JS",
            a - b < 0,
            "JB",
            Integer.compareUnsigned(a, b) < 0,
            "JA",
            Integer.compareUnsigned(a, b) > 0,
            "JO",
            (long) a - b != a - b);
    jumps.forEach(
        (jump, taken) -> {
          String test =
              "X86 j\n{ 0:EAX=%s; }\nP0|P1;\nMOV [x],$1|MOV [y],$1;\nCMP EAX,$%s|MFENCE;\n%s L|MOV EAX,[x];\nMFENCE|;\nL: MOV EAX,[y]|;\n"
                  .formatted(a, b, jump);
          assertThat(tso(test).verdict() == Verdict.NOT_ROBUST).as(jump).isEqualTo(taken);
        });
  }

  @Test
  void wideComparisonsAreExactOrRefused() {
    String test =
        "X86_64 j\n{ 0:rax=%s; }\nP0|P1;\nmovq $1,(x)|movq $1,(y);\ncmpq $2,%%rax|mfence;\njb L|movq (x),%%rax;\nmfence|;\nL: movq (y),%%rax|;\n";
    assertThat(tso(test.formatted(1)).verdict()).isEqualTo(Verdict.NOT_ROBUST);
    assertThat(tso(test.formatted(2)).verdict()).isEqualTo(Verdict.ROBUST);
    assertThat(error(test.formatted(4294967295L)))
        .startsWith("program:5:1: robust computes with 32 bits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          movq $1,(t)     | movl 4(t),%eax    | may overlap a part of another
          movl $1,4(%rsi) | movq (t),%rax     | may overlap a part of another
          movl $1,2(%rsi) | movl (%rsi),%eax  | may overlap a part of another
          movl $1,2(t)    | nop               | not that of a location
          movl $1,(x)     | movq (x),%rax     | with 32 and with 64 bits
          movq $1,(%rsi)  | xchgl %eax,(t)    | with 32 and with 64 bits
          movq (%rsi),%rsi | movl (%rsi),%eax |
          movl $1,(t)     | movl 4(%rsi),%eax |
          movq $1,(x)     | movl 4(%rsi),%eax |
          """)
  void addressesThatMayOverlapAreRefused(String first, String second, @Nullable String cause) {
    String test = "X86_64 o\n{ int t[2]; 0:rsi=t; }\nP0;\n%s;\n%s;\n".formatted(first, second);
    if (cause == null) {
      assertThat(tso(test).verdict()).isEqualTo(Verdict.ROBUST);
    } else {
      assertThat(error(test)).contains(cause);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          addq $2,%rsi     | movl (%rsi),%eax | :5:1:
          movq (%rsi),%rsi | movl (%rsi),%eax | :4:1:
          movq (%rsi),%rsi | movq (%rsi),%rax |
          addq $2,%rax     | movl (%rsi),%ebx |
          movq $1,(x)      | movl (%rsi),%eax |
          """)
  void aPointerThatCouldHideAnOverlapGetsAWarning(
      String first, String second, @Nullable String at) {
    String test = "X86_64 o\n{ int t[2]; 0:rsi=t; }\nP0;\n%s;\n%s;\n".formatted(first, second);
    Input input = Input.ofText("program", test);
    assertThat(RobustQuestion.program(input, Buffering.TSO).program().assumesNoOverlap())
        .isEqualTo(at != null);
    assertThat(Checker.check(tso(test)).contains("pointers do not overlap")).isEqualTo(at != null);
    var warnings = assertThat(input.warnings().stream().map(Warning::text).toList());
    if (at == null) {
      warnings.isEmpty();
    } else {
      warnings.singleElement().asString().contains(at + " warning: robust does not follow");
    }
  }

  @Test
  void aTitleDoesNotMakeTrenchersFormatALitmusTest() {
    assertThat(error("// Dekker\n" + TrencherTexts.STORE_BUFFERING)).contains("expected 'thread'");
    assertThat(error("Dekker\n" + TrencherTexts.STORE_BUFFERING)).contains("expected 'thread'");
  }

  @Test
  void aFilterIsNotDroppedInSilence() {
    Input input = Input.ofText("program", LITMUS.replace("exists", "filter (0:EAX=0)\nexists"));
    RobustQuestion.program(input, Buffering.TSO);
    assertThat(input.warnings())
        .singleElement()
        .asString()
        .contains("8:1", "the filter plays no part");
  }

  @Test
  void otherArchitecturesAreRefused() {
    assertThat(error("RISCV a\n{}\nP0;\nli x1,1;\n")).endsWith("this is a test for RISCV");
    assertThat(error("AArch64 a\n{}\nP0;\nMOV W0,#1;\n")).contains("models of x86");
  }

  @Test
  void aDamagedFileGivesAProgramOrAnError() {
    Random random = new Random(69);
    int errors = 0;
    for (int round = 0; round < Mutants.rounds(2000); round++) {
      String text = Mutants.text(round % 2 == 0 ? LITMUS : TrencherTexts.GUARDED, random);
      try {
        ProgramFile file = read(text);
        FencesCertificate repair =
            RobustnessEngine.fences(
                new RobustnessProblem(Buffering.PSO, file.program()), new Budget(null, 2000L));
        Checker.check(repair);
        assertThat(
                repair(Buffering.PSO, file.withFences(repair.verdict().fences()))
                    .verdict()
                    .fences())
            .as(text)
            .isEmpty();
      } catch (InputException e) {
        assertThat(e.getMessage()).as(text).matches("program:\\d+:\\d+: .+");
        errors++;
      } catch (LimitReached e) {
        assertThat(e.getMessage()).contains("limit");
      }
    }
    assertThat(errors).isBetween(1, Mutants.rounds(2000) - 1);
  }

  private static String error(String text) {
    return assertThrows(InputException.class, () -> read(text)).getMessage();
  }

  private static ProgramFile read(String text) {
    return RobustQuestion.program(Input.ofText("program", text), Buffering.TSO);
  }

  private static RobustnessCertificate tso(String text) {
    return RobustnessEngine.decide(
        new RobustnessProblem(Buffering.TSO, read(text).program()), Budget.unlimited());
  }

  private static FencesCertificate repair(Buffering model, String text) {
    return RobustnessEngine.fences(
        new RobustnessProblem(model, read(text).program()), Budget.unlimited());
  }
}
