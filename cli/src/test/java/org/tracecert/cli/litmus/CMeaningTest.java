package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;

/** What C tests mean, under the example's model and others that need no outside file. */
class CMeaningTest {
  private static final String TINY = "examples/c/tiny.cfg";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "publish, Never 0 2, false",
    "publish-relaxed, Sometimes 1 2, true",
    "counter, Always 2 0, false"
  })
  void theExamples(String name, String observation, boolean races) {
    Path test = Path.of("examples/c", name + ".litmus");
    Path certificate = folder.resolve("proof.json");
    String log =
        Cli.run("litmus", "--strict", "-conf", TINY, test, "--cert", certificate).exits(0).out();
    assertThat(log).contains("Observation " + name + " " + observation + "\n");
    assertThat(log.contains("Flag data-race")).isEqualTo(races);
    assertThat(Cli.run("check", certificate, "--against", test, TINY, "--smt").exits(0).out())
        .contains("32 bits");
    Cli.run("show", certificate).exits(0);
  }

  @Test
  void aCertificateIsNotThatOfOtherMacros() throws IOException {
    Path certificate = folder.resolve("proof.json");
    String test = "examples/c/publish.litmus";
    Cli.run("litmus", "-conf", TINY, test, "--cert", certificate).exits(0);
    String macros = Files.readString(Path.of("examples/c/tiny.def"));
    Path weaker = write("weaker.def", macros.replace("__store{release}", "__store{relaxed}"));
    Cli.run("check", certificate, "--against", test, "examples/c/tiny.def").exits(0);
    Cli.run("check", certificate, "--against", test, weaker).exits(1);
  }

  @Test
  void showListsTheEventsOfLocks() {
    Path certificate = folder.resolve("proof.json");
    Cli.run("litmus", "-conf", TINY, "examples/c/counter.litmus", "--cert", certificate).exits(0);
    assertThat(Cli.run("show", certificate, "--outcome", "count=2").exits(0).out())
        .contains("LKR", "LKW", "UL");
  }

  @Test
  void aSlipInTheMacrosIsReported() throws IOException {
    Path macros = write("m.def", "skip(c) { if (c); }\n");
    assertThat(sc("C T\n{}\nP0() {}", "-macros", macros).exits(0).err())
        .contains("m.def:1:17", "this ';' ends the if");
  }

  @Test
  void agdaReplaysATestWithLocks() {
    Judges.require("agda");
    Path certificate = folder.resolve("proof.json");
    Cli.run("litmus", "-conf", TINY, "examples/c/counter.litmus", "--cert", certificate).exits(0);
    Cli.run("check", certificate, "--agda").exits(0);
  }

  /** In load buffering, both threads can read 1 unless thread 0's store depends on its load. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          put(y, 1); => true
          put(y, r0); => false
          put(y, r0 - r0 + 1); => false
          put(y + (r0 ^ r0), 1); => false
          r1 = r0; r1 = 1; put(y, r1); => true
          if (r0) put(y, 1); => false
          if (r0 == 0) {} else { put(y, 1); } => false
          if (r0) r1 = 2; put(y, 1); => true
          if (r0) r1 = 1; put(y, r1); => true
          if (r0) r1 = 1; if (r1) put(y, 1); => false
          r1 = 1; if (r0 == 0) r1 = 0; if (r1) put(y, 1); => true
          r1 = r0; while (r1) { put(y, 1); r1 = 0; } => false
          r1 = r0; while (r1) r1 = 0; put(y, 1); => true
          swap_if(y, r0 - 1, 1); => true
          swap_if(y, 0, r0); => false
          add(y, r0); => false
          if (r0 && 1) put(y, 1); => false
          if (0 || r0) put(y, 1); => false
          if (1 || r0) put(y, 1); => true
          r1 = r0 && __xchg{relaxed}(y, 1); => false
          r1 = r0 || 0; if (r1) put(y, 1); => false
          put(y, r0 && 1); => true
          put(y, 1 && r0); => false
          """)
  void dependencies(String code, boolean allowed) throws IOException {
    String test =
        """
        C LB
        {}
        P0(int *x, int *y) { r0 = get(x); %s }
        P1(int *x, int *y) { r0 = get(y); if (r0) put(x, 1); }
        exists (0:r0=1 /\\ 1:r0=1)
        """;
    assertThat(tiny(test.formatted(code)).json().get("ok").asBoolean()).isEqualTo(allowed);
  }

  /** A single thread, with {@code x=5} and {@code e=5} at the start. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          r = __xchg{once}(x, 7); => 5 5 7
          r = 2 && __xchg{once}(x, 7); => 1 5 7
          r = 0 && __xchg{once}(x, 7); => 0 5 5
          r = 2 || __xchg{once}(x, 7); => 1 5 5
          r = *x - 5 || __xchg{once}(x, 7) - 5; => 0 5 7
          r = 1 || 1 && 0; => 1 5 5
          r = 0 && 1 | 1; => 0 5 5
          r = *x != 5 && 1 / (*x - 5); => 0 5 5
          r = __cmpxchg{once}(x, 5, 7); => 5 5 7
          r = __cmpxchg{mb}(x, 4, 7); => 5 5 5
          r = __cmpxchg{acquire}(x, 5, -7); => 5 5 -7
          r = __atomic_op_return{mb}(x, -, 7); => -2 5 -2
          r = __atomic_fetch_op{once}(x, &~, 6); => 5 5 1
          __atomic_op(x, ^, 6); => 0 5 3
          r = atomic_add_unless(x, 2, 5); => 0 5 5
          r = __atomic_add_unless{mb}(x, 2, 4); => 1 5 7
          r = r; r = __cmpxchg{release}(x, r, 7); s = __cmpxchg{once}(x, r, s); => 5 5 0
          r = atomic_exchange(x, 1); => 5 5 1
          r = atomic_fetch_sub_explicit(x, 6, memory_order_relaxed); => 5 5 -1
          r = atomic_compare_exchange_strong(x, e, 9); => 1 5 9
          *e = 4; r = atomic_compare_exchange_strong(x, e, 9); => 0 5 5
          r = atomic_compare_exchange_weak(x, e, 9); => 0 5 5, 1 5 9
          int a = 1, *b = e; *b = a; r = !a + ~a - -a + true + NULL; => 0 1 5
          r = 1 + 2 * 3 - 4 - 1 == 2 & 3 ^ 4 | 8; => 13 5 5
          if (*x < 5) if (1) r = 1; else r = 2; => 0 5 5
          while (r < 2) { r = r + 1; *x = *x * 2; } => 2 5 20
          """)
  void results(String code, String states) throws IOException {
    String test = "C T\n{ x=5; e=5; }\nP0(int *x, int *e) { r = 0; %s }\nlocations [0:r; e; x]";
    List<String> lines = new ArrayList<>();
    for (String state : states.split(", ")) {
      lines.add("0:r=%s; [e]=%s; [x]=%s;".formatted((Object[]) state.split(" ")));
    }
    for (String variant : List.of("lkmmv1", "lkmmv2")) {
      String log = sc(test.formatted(code), "-variant", variant).exits(0).out();
      assertThat(log.lines().filter(line -> line.startsWith("0:r"))).isEqualTo(lines);
    }
  }

  @Test
  void arithmeticIsThatOfInt() throws IOException {
    Map<String, IntBinaryOperator> operators = new TreeMap<>();
    operators.putAll(Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b, "*", (a, b) -> a * b));
    operators.putAll(Map.of("&", (a, b) -> a & b, "|", (a, b) -> a | b, "^", (a, b) -> a ^ b));
    operators.putAll(Map.of("/", (a, b) -> a / b, "==", (a, b) -> a == b ? 1 : 0));
    operators.putAll(Map.of("<", (a, b) -> a < b ? 1 : 0, ">", (a, b) -> a > b ? 1 : 0));
    operators.putAll(Map.of("<=", (a, b) -> a <= b ? 1 : 0, ">=", (a, b) -> a >= b ? 1 : 0));
    operators.put("!=", (a, b) -> a != b ? 1 : 0);
    int[] numbers = {1, -1, 2, -7, 65_536, Integer.MAX_VALUE, Integer.MIN_VALUE};
    Random random = new Random(3);
    for (int round = 0; round < 20; round++) {
      int a = numbers[random.nextInt(numbers.length)];
      int b = numbers[random.nextInt(numbers.length)];
      StringBuilder code = new StringBuilder("a = *x; wrong = 0;");
      operators.forEach(
          (symbol, operator) ->
              code.append(
                  " wrong = wrong | (a %s b) != %d;".formatted(symbol, operator.applyAsInt(a, b))));
      String test = "C T\n{ x=%d; 0:b=%d; }\nP0(int *x) { %s }\nforall 0:wrong=0";
      assertThat(sc(test.formatted(a, b, code)).exits(0).out())
          .as("%d, %d", a, b)
          .contains("Always 1 0");
    }
  }

  @Test
  void aLoopRunsAsOftenAsItsBoundSays() throws IOException {
    String test =
        "C T\n{}\nP0(int *x) { r = 0; while (r < 3) { r = r + 1; *x = r; } }\nexists (x=3)";
    assertThat(sc(test).exits(0).out()).contains("States 0\nLoop No\n");
    assertThat(sc(test, "-unroll", 3).exits(0).out()).contains("[x]=3;\nOk\n");
    assertThat(sc(test.replace("< 3", "< 9999"), "-unroll", 1_000_000).exit()).isEqualTo(3);
  }

  @Test
  void aFaultIsRefusedOnlyIfTheModelAllowsIt() throws IOException {
    String test =
        """
        C T
        {}
        P0(int *x, int **p, int *ready) { *p = x; put_release(ready, 1); }
        P1(int **p, int *ready) { if (get_acquire(ready)) r0 = **p; }
        exists (1:r0=1)
        """;
    tiny(test).exits(0);
    assertThat(tiny(test.replace("put_release", "put")).exits(2).err())
        .contains(":4:", "no location");
    assertThat(sc("C T\n{}\nP0(int *x) { r = 1 / *x; }").exits(2).err())
        .contains(":3:14: ", "by zero");
  }

  /** Only the operands of an access come before it. */
  @Test
  void theAccessesOfOneStatementArePartlyOrdered() throws IOException {
    Path model =
        write(
            "order.cat",
            "C order\nflag ~empty [R]; po; [R] as reads\nflag ~empty [R]; po; [W] as write\n"
                + "flag ~empty IW & NA as plain-start\n");
    Path test = write("t.litmus", "C T\n{}\nP0(int *x, int *y, int *z) { *z = *x + *y; }");
    assertThat(Cli.run("litmus", "-model", model, test).exits(0).out())
        .contains("Flag write", "Flag plain-start")
        .doesNotContain("Flag reads");
  }

  @Test
  void aModelMustBeNamedAndMayNotAskForRegisters() throws IOException {
    Path test = write("t.litmus", "C T\n{}\nP0() {}");
    assertThat(Cli.run("litmus", test).exits(2).err()).contains("a C test needs a model");
    Path model = write("m.cat", "C m\ncatdep\nacyclic po\n");
    assertThat(Cli.run("litmus", "-model", model, test).exits(2).err()).contains("catdep");
  }

  private Cli tiny(String test) throws IOException {
    return Cli.run("litmus", "--json", "-conf", TINY, write("t.litmus", test));
  }

  private Cli sc(String test, Object... options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("litmus", "-model", "sc"));
    arguments.addAll(List.of(options));
    arguments.add(write("t.litmus", test));
    return Cli.run(arguments.toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
