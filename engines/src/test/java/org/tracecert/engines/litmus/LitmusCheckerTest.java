package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.LitmusWitness;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.Proposition.And;

/** The checker accepts honest certificates, which between them use every rule and operator. */
class LitmusCheckerTest {
  @ParameterizedTest
  @MethodSource("org.tracecert.engines.litmus.ArmOrderingTest#rows")
  void eachOrderingRule(ArmOrderingTest.Row row) {
    assertThat(Checker.check(LitmusRuns.solve(row.shape().test(row.middle())))).contains("exactly");
  }

  static Stream<Arguments> randomTests() {
    return IntStream.range(0, 40)
        .mapToObj(
            seed ->
                seed % 2 == 0
                    ? Arguments.of(RandomLitmusTests.arm(seed), Model.ARMV8)
                    : Arguments.of(RandomLitmusTests.x86(seed), Model.values()[seed % 3]));
  }

  @ParameterizedTest
  @MethodSource("randomTests")
  void aRandomTest(String test, Model model) {
    assertThat(Checker.check(LitmusRuns.solve(test, model))).contains("exactly");
  }

  private static LitmusCertificate checked(String test) {
    LitmusCertificate certificate = LitmusRuns.solve(test);
    Checker.check(certificate);
    return certificate;
  }

  @ParameterizedTest
  @CsvSource({
    "0:X9=0 \\/ 0:X9=1, true",
    "0:X9=0 \\/ 0:X9=2, false",
    "0:X9=1 => 0:X9=0:X0, false",
    "0:X9=0 => false, true",
    "~0:X9=0, true",
    "~0:X9=1, false"
  })
  void aProposition(String proposition, boolean holds) {
    assertThat(checked(LitmusTexts.arm("exists " + proposition, "NOP")).verdict().ok())
        .isEqualTo(holds);
  }

  @Test
  void anAccessMovesItsOwnBitsAndATypeShowsItsOwn() {
    String initial = "long x; long y; unsigned 0:X0=-2; 0:X1=x; 0:X2=y";
    String test =
        LitmusTexts.test("AArch64", initial, "locations [0:X0; x; y]", "STR W0,[X1]; STR X0,[X2]");
    assertThat(LitmusRuns.states(checked(test)))
        .containsExactly("0:X0=4294967294; [x]=4294967294; [y]=-2;");
  }

  /** With no jump back allowed, only an AArch64 loop over constants ends. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 | MOV W0,#2; L: SUB W0,W0,#1; CBNZ W0,L                 | false
          AArch64 | MOV W0,#2; L: SUB W0,W0,#1; ADD W0,W0,W5; CBNZ W0,L   | true
          X86     | MOV EAX,$2; L: DEC EAX; JNE L                         | true
          AArch64 | B L; L:                                               | false
          AArch64 | L: B L                                                | true
          """)
  void theBoundOnLoops(String architecture, String code, boolean cut) {
    String test = LitmusTexts.test(architecture, "", "", code).replace("{", "Unroll=0\n{");
    assertThat(checked(test).verdict().loop()).isEqualTo(cut);
  }

  @Test
  void anExecutionMayHave64Accesses() {
    String loads = "MOV EAX,[x];".repeat(32);
    assertThat(checked(LitmusTexts.test("X86", "", "", loads, loads)).verdict().positive())
        .isEqualTo(1);
  }

  /** Each load is a step, an operator and 78,123 locations, and 64 of them 5,000,000. */
  @Test
  void pathsMayHaveFiveMillionSteps() {
    List<Location> locations =
        IntStream.range(0, 78_123).mapToObj(i -> new Location("v" + i, i, 0)).toList();
    Expression zero = new Constant(0);
    Instruction load =
        new Load("r", new Binary(Operator.ADD, zero, zero), 32, Ordering.PLAIN, false);
    List<Instruction> code = new ArrayList<>(Collections.nCopies(64, load));
    Condition any = new Condition(List.of(), new And(List.of()));
    List<Processor> threads = List.of(new Processor(Map.of(), code));
    LitmusCertificate certificate =
        new LitmusCertificate(
            new LitmusProblem(
                "T",
                Architecture.X86,
                Model.SC,
                0,
                locations,
                threads,
                any,
                Quantifier.EXISTS,
                any),
            new LitmusVerdict(List.of(), 0, 0, false, false),
            new LitmusWitness(List.of(List.of())));
    assertThatThrownBy(() -> Checker.check(certificate)).hasMessageStartingWith("all-cases");
    code.add(new Assign("r", zero));
    assertThatThrownBy(() -> Checker.check(certificate)).hasMessageStartingWith("path-length");
  }
}
