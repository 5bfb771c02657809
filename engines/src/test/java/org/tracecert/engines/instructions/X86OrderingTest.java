package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.engines.relational.FaultyExecution;

/** What x86's locked instructions and fences order, and Intel's syntax for them. */
class X86OrderingTest {

  /**
   * Whether the instruction lets a later load pass a store under TSO, or a later store under PSO.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lfence                                 | true  | true
          rep nop                                | true  | true
          sfence                                 | true  | false
          orl $0,(z)                             | true  | true
          lock orl $0,(z)                        | false | false
          lock xaddw %cx,(z)                     | false | false
          xchgb %cl,(z)                          | false | false
          movl $7,%eax; lock cmpxchgl %ecx,(z)   | false | false
          lock btsl $3,z(%rip)                   | false | false
          """)
  void afterAStore(String between, boolean loadPasses, boolean storePasses) {
    String first = "movl $1,(x); " + between + "; ";
    String buffering =
        test(
            "exists 0:rbx=0 /\\ 1:rbx=0",
            first + "movl (y),%ebx",
            "movl $1,(y); mfence; movl (x),%ebx");
    String passing =
        test("exists 1:rax=1 /\\ 1:rbx=0", first + "movl $1,(y)", "movl (y),%eax; movl (x),%ebx");
    assertThat(EventRuns.solve(buffering, "tso").verdict().ok()).isEqualTo(loadPasses);
    assertThat(EventRuns.solve(passing, "pso").verdict().ok()).isEqualTo(storePasses);
  }

  /** Without LOCK, another thread's store can be lost, even by a compare that fails. */
  @ParameterizedTest
  @ValueSource(
      strings = {"andl $-1,(x)", "xaddl %ebx,(x)", "cmpxchgl %ebx,(x)", "cmpxchgl (x),%ebx"})
  void aLostStore(String update) {
    for (String lock : List.of("", "lock ")) {
      String test = test("exists x=0", "movl $5,%eax; " + lock + update, "movl $1,(x)");
      assertThat(EventRuns.solve(test).verdict().ok()).as(test).isEqualTo(lock.isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MOVB [x],$1; MOV EAX,[x]                                | 4353
          MOV BYTE PTR [x+1],2; MOVZX EAX,WORD PTR [x]            | 546
          MOV AH,[x]; MOV AL,$1                                   | 8705
          MOV ECX,$-1; MOV EBX,$7; MOV [t+4],EBX; MOV EAX,[ESI+ECX*4+8] | 7
          MOV EBX,$1; LOCK XADD [x],EBX; MOV EAX,EBX; LOCK CMPXCHG [x],EBX | 4387
          MOV [al],$3; MOV EAX,[al]; RET; INC EAX                 | 3
          """)
  void intelSyntax(String code, int result) {
    String test =
        LitmusTexts.test("X86", "x=0x1122; int t[2]; 0:ESI=t;", "locations [0:EAX]", code);
    assertThat(EventRuns.states(EventRuns.solve(test))).containsExactly("0:EAX=" + result + ";");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shll $2,%eax; jo L", "btl $1,%eax; js L", "shrb $9,%al; jc L"})
  void anUndefinedFlagIsNotRead(String code) {
    assertThatThrownBy(() -> EventRuns.solve(test("", code + "; L:")))
        .isInstanceOf(FaultyExecution.class)
        .hasMessageContaining("while it is undefined");
  }

  private static String test(String condition, String... threads) {
    return LitmusTexts.test("X86_64", "", condition, threads);
  }
}
