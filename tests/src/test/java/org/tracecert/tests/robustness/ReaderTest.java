package org.tracecert.tests.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.formats.InputException;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** Both input formats, and the repairs written in them. */
class ReaderTest {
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | 1:1: expected 'thread', found the end of the file",
        "thread a;initial q | 2:10: expected 'initial', 'transition' or 'end', found the end",
        "thread a;end | 1:8: thread 'a' has no initial state",
        "thread a;initial q;initial p;end | 3:1: the thread already has an initial state",
        "thread a;initial q;end;thread a | 4:8: there is already a thread 'a'",
        "thread a;transition q p write 1;end | 2:23: expected an address",
        "thread a;transition q p store 1 0 | 2:16: expected read, write",
        "thread a;transition q p write 0x10 0 | 2:22: expected a decimal number",
        "thread a;transition q p write 2147483648 0 | 2:22: expected a number that fits into 32 bits",
        "thread a;transition q p read 1 0 | 2:21: expected a register",
        "thread a;transition q p check !r | 2:22: expected a number, a register or one of",
        "thread a;transition q p check / r 2 | 2:22: expected a number, a register or one of",
        "thread a;transition q p check r == 1 | 2:24: expected 'initial', 'transition' or 'end'"
      })
  void aMistakeIsLocated(String lines, String message) {
    assertThat(error(lines.replace(';', '\n'))).startsWith("program:" + message);
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(error(Programs.straight("check " + "! ".repeat(100_000) + "r")))
        .contains("more than 500 operators");
    Certificates.assertValid(
        Samples.tso(Programs.straight("write 1 0; read r " + "! ".repeat(500) + "r")));
  }

  @Test
  void commentsAndLayoutChangeNothing() {
    String loose =
        "#top\n"
            + Programs.STORE_BUFFERING
                .replace("\n", " # note\r\n\t#x\n\n")
                .replace("write", "\n  write\t");
    assertThat(Programs.file(loose).program())
        .isEqualTo(Programs.file(Programs.STORE_BUFFERING).program());
  }

  @Test
  void aNewStateGetsAFreshName() {
    String text = Programs.STORE_BUFFERING.replace("q2", "q1_fenced");
    assertThat(Programs.file(text).withFences(List.of(new Place(0, 1))))
        .contains("transition q1 q1_fenced2 mfence\ntransition q1_fenced2 q1_fenced read");
  }

  @Test
  void aLitmusTestIsRepairedAsALitmusTest() {
    List<Place> fences = Programs.repair(Buffering.TSO, LITMUS).verdict().fences();
    String repaired = Programs.file(LITMUS).withFences(fences);
    assertThat(fences).hasSize(2);
    assertThat(repaired)
        .contains(" L: MFENCE      |              ;\n    MOV EAX,[y] | MFENCE       ;\n");
    assertThat(Samples.tso(repaired).verdict()).isEqualTo(Verdict.ROBUST);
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
          assertThat(Samples.tso(test).verdict() == Verdict.NOT_ROBUST).as(jump).isEqualTo(taken);
        });
  }

  @Test
  void wideComparisonsAreExactOrRefused() {
    String test =
        "X86_64 j\n{ 0:rax=%s; }\nP0|P1;\nmovq $1,(x)|movq $1,(y);\ncmpq $2,%%rax|mfence;\njb L|movq (x),%%rax;\nmfence|;\nL: movq (y),%%rax|;\n";
    assertThat(Samples.tso(test.formatted(1)).verdict()).isEqualTo(Verdict.NOT_ROBUST);
    assertThat(Samples.tso(test.formatted(2)).verdict()).isEqualTo(Verdict.ROBUST);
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
      assertThat(Samples.tso(test).verdict()).isEqualTo(Verdict.ROBUST);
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
    var warnings = assertThat(Programs.file(test).warnings());
    if (at == null) {
      warnings.isEmpty();
    } else {
      warnings.singleElement().asString().contains(at + " warning: robust does not follow");
    }
  }

  @Test
  void mistypedNamesGetWarnings() {
    String text =
        Programs.straight("write 1 flag; read r 1; check r==1").replace("initial q0", "initial Q0");
    assertThat(Programs.file(text).warnings())
        .containsExactly(
            "program:3:26: warning: this thread never sets the register 'flag', so it is 0",
            "program:5:24: warning: this thread never sets the register 'r==1', so it is 0",
            "program:3:12: warning: nothing leads to the state 'q0', so its transitions are never taken");
    assertThat(Programs.file(Samples.TRIANGLE).warnings()).isEmpty();
  }

  @Test
  void sizesPastTheLimitsAreRefused() {
    String[] registers =
        IntStream.rangeClosed(0, 1000).mapToObj(i -> "read r" + i + " 0").toArray(String[]::new);
    assertThat(error(Programs.straight(String.join("; ", registers))))
        .contains("more than 1000 registers");
    assertThat(error(Programs.straight(registers))).contains("more than 256 threads");
    assertThat(error(Programs.straight("noop; ".repeat(20_000) + "noop")))
        .contains("more than 20000 transitions");
  }

  @Test
  void armTestsAreRefused() {
    assertThat(error("AArch64 a\n{}\nP0;\nMOV W0,#1;\n")).contains("models of x86");
  }

  @Test
  void aDamagedFileGivesAProgramOrAnError() {
    Random random = new Random(69);
    int errors = 0;
    for (int round = 0; round < Mutants.rounds(2000); round++) {
      String text = Mutants.text(round % 2 == 0 ? LITMUS : Samples.GUARDED, random);
      try {
        ProgramFile file = Programs.file(text);
        FencesCertificate repair =
            RobustnessEngine.fences(
                new RobustnessProblem(Buffering.PSO, file.program()), new Budget(null, 2000L));
        Checker.check(repair);
        assertThat(
                Programs.repair(Buffering.PSO, file.withFences(repair.verdict().fences()))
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
    return assertThrows(InputException.class, () -> Programs.file(text)).getMessage();
  }
}
