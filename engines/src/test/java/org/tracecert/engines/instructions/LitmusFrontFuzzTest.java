package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.engines.litmus.RandomLitmusTests;
import org.tracecert.engines.relational.FaultyExecution;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LitmusTest;
import org.tracecert.formats.lowering.TestTooLarge;
import org.tracecert.tests.support.Mutants;

/** No text gives anything but a checked answer, a message with a place, or a named fault. */
class LitmusFrontFuzzTest {

  private static final List<String> ORIGINALS =
      List.of(
          LitmusTexts.test(
              "RISCV",
              "int t[2]={1,2}; int *p=&x; long y; y=3; 0:s1=x; 0:t2=P0:E; %q=t; 1:s1=x; 1:s2=p;",
              "locations [t[1];] filter 0:a0!=5 exists (0:a1=0 /\\ ~[x]=2 => 1:a0=x)",
              "L: lr.w.aq a0,(s1); sc.w a1,a0,0(s1); bnez a1,L; fence r,rw; jalr x0,t2,0; E:",
              "ld a0,0(s2); li t0,2; amoadd.w.aq.rl a1,t0,(a0); lbu a2,4(%q); la a3,y; sraiw a2,a2,1"),
          LitmusTexts.test(
              "PPC",
              "P0:r10=x; P1:r10=x; %y=y;",
              "Observed 0:r1=1; x=2; and 1:r1=0;",
              "L: lwarx r1,0,r10; addi r1,r1,1; stwcx. r1,r0,r10; bne L; lwsync; stw r1,0(%y)",
              "lwz r1,0,%y; cmpwi cr2,r1,1; bne cr2,E; isync; lis r2,1; stwx r2,r0,r10; E:"),
          LitmusTexts.test(
              "X86_64",
              "uint64_t x; uint64_t 0:rax; 1:rsi=x;",
              "forall 0:rax=1 \\/ x=2",
              "movq $1,(x); mfence; movq (y),%rax",
              "lock incq 0(%rsi); cmpl $1,%ebx; jl L; xchgq %rbx,(y); L:"),
          LitmusTexts.test(
              "AArch64",
              "uint64_t t[4]; uint16_t h=1; int8_t 0:X2; 0:X0=t; 1:X0=t; 1:X9=h;",
              "exists 0:X2=-1",
              ".L1:; .p2align 3,,7; ldrsb w2,[x0],16; caspal x4,x5,x6,x7,[x0]; ubfx w3,w2,1,3;"
                  + " movk x3,7,lsl 16; ccmp w3,1,4,ne; cinc w3,w3,hi; tbnz x3,5,.L1; ret",
              "adrp x1,h; stsmaxlh w2,[x9]; ldp w2,w3,[x0,8]!; ldaxp w2,w3,[x0];"
                  + " stxp w4,w2,w3,[x0]; madd x5,x5,x6,x7; adds w1,w2,w3,asr 2; bmi E; E:"),
          LitmusTexts.test(
              "X86_64",
              "uint64_t t[2]; 0:rdi=t; 1:rdi=t;",
              "exists 0:rax=1",
              "lock xaddw %dx,2(%rdi,%rcx,4); movzbl (%rdi),%eax; shl %cl,%eax; setne %ah; ret",
              "lock cmpxchg16b (%rdi); lock btsl $3,g+0(%rip); cmovcl %eax,%ebx; lea 1(,%rax,2),%rbx"),
          LitmusTexts.test(
              "X86",
              "int t[2]; 0:ESI=t;",
              "exists t[0]=1",
              "MOVSX EAX,BYTE PTR [ESI+ECX*2+1]; LOCK CMPXCHG [ESI],BX; SFENCE; NOT DWORD PTR [t+4]"),
          RandomLitmusTests.arm(4),
          RandomLitmusTests.x86(4));

  @Test
  void theOriginalsAreAnswered() {
    assertThat(ORIGINALS).allMatch(test -> !EventRuns.solve(test).verdict().states().isEmpty());
  }

  @Test
  void damagedTests() {
    Random random = new Random(9);
    int answered = 0;
    for (int round = 0; round < Mutants.rounds(3000); round++) {
      String original = ORIGINALS.get(round % ORIGINALS.size());
      String text =
          round % 2 == 0 ? Mutants.text(original, random) : withAWordMoved(original, random);
      try {
        LitmusTest test = LitmusReader.parse(Input.ofText("test", text));
        assertThat(test.hash()).hasSize(32);
        test.basicForm(null, LitmusReader.DEFAULT_UNROLL);
        EventRuns.solve(text);
        answered++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(text).matches("test:\\d+:\\d+: .+");
      } catch (FaultyExecution | TestTooLarge e) {
        assertThat(e.getMessage()).as(text).isNotBlank();
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(answered).isGreaterThan(Mutants.rounds(100));
  }

  /** One word takes the place of another, which keeps many more tests readable. */
  private static String withAWordMoved(String text, Random random) {
    List<MatchResult> words = Pattern.compile("[\\w.%]+").matcher(text).results().toList();
    MatchResult lost = words.get(random.nextInt(words.size()));
    String moved = words.get(random.nextInt(words.size())).group();
    return text.substring(0, lost.start()) + moved + text.substring(lost.end());
  }
}
