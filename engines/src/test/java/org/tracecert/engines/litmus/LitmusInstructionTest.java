package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;

/** What instructions compute, and what registers and variables start with. */
class LitmusInstructionTest {
  private static String onlyState(String test) {
    LitmusCertificate certificate = LitmusRuns.solve(test);
    assertValid(certificate);
    return String.join(" | ", LitmusRuns.states(certificate));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MOV W0,#-1                                    | 4294967295
          mov x0, #-1                                   | -1
          MOV X1,#-1; MOV W0,W1                         | 4294967295
          MOV W1,#-1; ADD W0,W1,#3                      | 2
          MOV W1,#-2; ADD X0,XZR,W1,SXTW #1             | -4
          MOV W1,#-2; ADD X0,XZR,W1,UXTW                | 4294967294
          MOV W1,#0x1F0; SUB X0,XZR,W1,SXTB             | 16
          MOV X1,#6; ORR X0,X1,X1,LSL #4; EOR X0,X0,#2  | 100
          ADD X0,X0,#1,LSL #12; AND X0,X0,#0x1800       | 4096
          MOV WZR,#5; ADD W0,WZR,#1                     | 1
          MOV X1,#0x100000000; CBZ W1,L; MOV W0,#1; L:  | 0
          B.EQ L; MOV W0,#1; L:                         | 1
          B.AL L; MOV W0,#1; L:                         | 0
          MOV W1,#0; L: ADD W0,W0,#2; ADD W1,W1,#1; CMP W1,#9; B.LT L | 18
          LDR W0,[X5,#8]                                | 30
          MOV W1,#1; LDR W0,[X5,W1,UXTW #2]             | 20
          LDR W1,[X5]; SUB X1,X1,#6; LDR W0,[X5,X1]     | 20
          LDR X1,[X6]; LDR W0,[XZR,X1]                  | 10
          ADD X0,X5,#4                                  | t+4
          STXR W0,W1,[X5]                               | 1
          MOV LR,#3; MOV X0,X30                         | 3
          LDR W0,[%base]                                | 10
          """)
  void aarch64(String code, String value) {
    String initial = "int64_t 0:X0; int t[3]={10,20,30}; int *p=&t; 0:X5=t; 0:X6=p; %base=t;";
    assertThat(onlyState(LitmusTexts.test("AArch64", initial, "locations [0:X0]", code)))
        .isEqualTo("0:X0=" + value + ";");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X86    | MOV EAX,$3; XCHG EAX,[x]                    | 0:EAX=5; [x]=3;
          X86    | mov eax,2; LOCK ADD [x],EAX; LOCK DEC [x]   | 0:EAX=2; [x]=6;
          X86    | MOV EBX,$4; XCHG EAX,EBX; ADD EAX,[x]       | 0:EAX=9; [x]=5;
          X86    | INC [x]; MOV EAX,[ESI]                      | 0:EAX=6; [x]=6;
          X86    | LOCK ADD [x],$-5; JE L; INC EAX; L:         | 0:EAX=0; [x]=0;
          X86    | ADD [x],$-1; INC EBX; JC L; INC EAX; L:     | 0:EAX=0; [x]=4;
          X86    | ADD [x],$0x7FFFFFFF; JO L; INC EAX; L:      | 0:EAX=0; [x]=-2147483644;
          X86    | L: INC EAX; CMP EAX,$3; JL L                | 0:EAX=3; [x]=5;
          X86_64 | movq $-1,%rax; incl %eax; addl $2,%eax      | 0:rax=2; [x]=5;
          X86_64 | movq $7,%r8; lock addq %r8,(%rsi)           | 0:rax=0; [x]=12;
          X86_64 | movl (rsi),%eax; addl 0[RSI],%eax           | 0:rax=10; [x]=5;
          X86_64 | movl $7,[x]; movl [%rsi],%eax               | 0:rax=7; [x]=7;
          X86_64 | cmpl $6,(x); jl L; xchgl %eax,(x); L:       | 0:rax=0; [x]=5;
          """)
  void x86(String architecture, String code, String state) {
    boolean intel = architecture.equals("X86");
    String initial = "x=5; 0:" + (intel ? "ESI" : "rsi") + "=x;";
    String places = "locations [x; 0:" + (intel ? "EAX" : "rax") + "]";
    assertThat(onlyState(LitmusTexts.test(architecture, initial, places, code))).isEqualTo(state);
  }

  @Test
  void conditionsCompareAsTheArchitecturesDo() {
    int[] numbers = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE};
    for (int a : numbers) {
      for (int b : numbers) {
        int unsigned = Integer.compareUnsigned(a, b);
        Map<String, Boolean> truths =
            Map.of(
                "EQ NE JE JNE",
                a == b,
                "LT GE JL JGE",
                a < b,
                "GT LE JG JLE",
                a > b,
                "LO HS JB JAE",
                unsigned < 0,
                "HI LS JA JBE",
                unsigned > 0,
                "MI PL JS JNS",
                a - b < 0,
                "VS VC JO JNO",
                (long) a - b != a - b);
        truths.forEach((names, truth) -> assertTaken(names.split(" ", -1), a, b, truth));
      }
    }
  }

  private static void assertTaken(String[] names, int a, int b, boolean truth) {
    for (int i = 0; i < names.length; i++) {
      String arm = "MOV W1,#%d; CMP W1,#%d; B.%s L; MOV W0,#1; L:".formatted(a, b, names[i]);
      String x86 = "MOV EBX,$%d; CMP EBX,$%d; %s L; MOV EAX,$1; L:".formatted(a, b, names[i]);
      String test =
          i < 2
              ? LitmusTexts.test("AArch64", "", "exists 0:X0=0", arm)
              : LitmusTexts.test("X86", "", "exists 0:EAX=0", x86);
      assertThat(LitmusRuns.solve(test).verdict().ok()).as(test).isEqualTo(truth == (i % 2 == 0));
    }
  }

  @Test
  void halfARegisterAndAnX86LongHave32Bits() {
    assertThat(
            onlyState(
                LitmusTexts.test("AArch64", "0:W1=-1; long 0:X0", "locations [0:X0]", "MOV X0,X1")))
        .isEqualTo("0:X0=4294967295;");
    assertThat(
            onlyState(
                LitmusTexts.test(
                    "X86", "long x; uintptr_t y=-1", "locations [x; y]", "MOV [x],$-1")))
        .isEqualTo("[x]=-1; [y]=4294967295;");
  }

  @Test
  void aVariableStartsWithTheBitsOfItsTypeAlone() {
    String initial =
        "x=-1; int t[1]={0x100000001}; int64_t y=-1; int64_t 0:rax; int64_t 0:rbx; int64_t 0:rcx; 0:%rsi=t;";
    String code = "movq (x),%rax; movq (%rsi),%rbx; movq (y),%rcx";
    assertThat(
            onlyState(
                LitmusTexts.test("X86_64", initial, "locations [0:%rax; 0:rbx; 0:rcx; x]", code)))
        .isEqualTo("0:rax=4294967295; 0:rbx=1; 0:rcx=-1; [x]=-1;");
  }
}
