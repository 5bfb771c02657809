package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.tests.support.Tools;

/**
 * GCC's code for two locks, a seqlock and a stack is answered as it stands, and needs its order.
 */
class CompiledPrimitivesTest {
  private static final Path EXAMPLES = Path.of("examples", "compiled");

  @ParameterizedTest
  @CsvSource({
    "aarch64-linux-gnu-gcc -march=armv8-a -mno-outline-atomics, true",
    "aarch64-linux-gnu-gcc -march=armv8-a -mno-outline-atomics -DRELAXED, false",
    "aarch64-linux-gnu-gcc -march=armv8-a, true",
    "aarch64-linux-gnu-gcc -march=armv8-a -DRELAXED, false",
    "aarch64-linux-gnu-gcc -march=armv8.1-a, true",
    "aarch64-linux-gnu-gcc -march=armv8.1-a -DRELAXED, false",
    "x86_64-linux-gnu-gcc, true"
  })
  void theFourPrimitives(String compiler, boolean correct) throws IOException {
    Compiled code = Compiled.by(compiler);
    for (String lock : List.of("count_under_tas_lock", "count_under_ticket_lock")) {
      String both = "0:A=lock; 0:B=n; 1:A=lock; 1:B=n;";
      assertAnswer(correct, code.test(both, "forall n=2", lock, lock));
    }
    assertAnswer(
        correct,
        code.test(
            "int data[2]; 0:A=version; 0:B=data; 1:A=version; 1:B=data;",
            "forall 1:R=0",
            "seqlock_write",
            "seqlock_read"));
    assertAnswer(
        correct,
        code.test(
            "long top; long a[2]; long b[2]; 0:A=top; 0:B=a; 1:A=top; 1:B=b; 2:A=top;",
            "forall 2:R=42 /\\ ~top=0 \\/ 2:R=-1 /\\ (a[0]=b \\/ b[0]=a)",
            "stack_push",
            "stack_push",
            "stack_pop"));
  }

  @ParameterizedTest
  @CsvSource({"seqlock, true", "seqlock-no-barrier, false"})
  void theExamples(String name, boolean correct) throws IOException {
    assertAnswer(correct, Files.readString(EXAMPLES.resolve(name + ".litmus")));
  }

  private static void assertAnswer(boolean holds, String test) {
    RelationalVerdict verdict = EventRuns.solve(test).verdict();
    assertThat(verdict.states()).as(test).isNotEmpty();
    assertThat(verdict.ok()).as(test).isEqualTo(holds);
  }

  private record Compiled(boolean arm, String assembly) {
    static Compiled by(String compiler) throws IOException {
      String command = compiler + " -O2 -S -o - " + EXAMPLES.resolve("primitives.c");
      Emulator.assumeInstalled(StringUtils.substringBefore(compiler, " "), "Debian's cross GCC");
      return new Compiled(compiler.startsWith("aarch64"), Tools.output(command.split(" ", -1)));
    }

    /** In the texts, A and B stand for the registers of the arguments, and R for the result's. */
    String test(String initial, String condition, String... functions) {
      return LitmusTexts.test(
          arm ? "AArch64" : "X86_64",
          initial.replace(":A", arm ? ":X0" : ":rdi").replace(":B", arm ? ":X1" : ":rsi"),
          condition.replace(":R", arm ? ":X0" : ":rax"),
          Stream.of(functions).map(this::body).toArray(String[]::new));
    }

    private String body(String function) {
      return StringUtils.substringBetween(assembly, "\n" + function + ":\n", "\t.size")
          .replace('\n', ';');
    }
  }
}
