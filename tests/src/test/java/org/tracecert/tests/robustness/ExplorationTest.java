package org.tracecert.tests.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.robustness.Programs.ALL_STEPS;
import static org.tracecert.tests.robustness.Samples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.robustness.MachineExploration;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** The search of the plain machine, and the checker of its sets. */
class ExplorationTest {

  /** The first section looks interrupted, and the last accesses would race were it not atomic. */
  private static final String FIRST = "write 1 0; read r 1; read r 2; check r; write 1 3; read r 4";

  private static final String SECOND =
      "lock; read r 0; write 1 1; write 1 2; write 0 2; unlock; write 1 4; read r 3";

  private static final String NO_NORMAL_FORM = Programs.straight(FIRST, SECOND);
  static final RobustnessCertificate SMALL =
      explore(Programs.problem(Buffering.TSO, Samples.INTERRUPTED));

  @Provide
  Arbitrary<String> loopFree() {
    return Arbitraries.randomValue(random -> Programs.random(random, false, true));
  }

  @Property(tries = 200, seed = "69")
  void withoutLoopsTheVerdictIsThatOfBruteForce(
      @ForAll("loopFree") String text, @ForAll Buffering model) {
    RobustnessProblem problem = Programs.problem(model, text);
    assertExact(problem);
    assertThat(Programs.decide(model, text).verdict()).isEqualTo(explore(problem).verdict());
  }

  /** Cycles through each kind of reach, and one that closes in a section that never ends. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "write 1 0; read r 1; check r; read r 0; check == r 1 | write 2 0; write 1 1",
        "write 1 0; write 1 1 | write 2 1; write 2 0",
        "write 1 0; write 1 1 | read r 1; write 1 2 | read r 2; read r 0",
        "write 1 0; read r 1 | write 1 1; read r 2 | write 1 2; read r 0",
        "write 1 0; read r 1 | write 1 1; lock; read r 0; check r; unlock",
        "write 1 0; read r 1; write 1 2; check ! r; write 1 3 | write 1 1; read r 0; lock"
      })
  void cornersAgreeWithBruteForce(String threads) {
    for (Buffering model : Buffering.values()) {
      assertExact(Programs.problem(model, Programs.straight(threads.split(" \\| ", -1))));
    }
  }

  @ParameterizedTest
  @EnumSource(Buffering.class)
  void whatNoNormalFormSettlesIsDecided(Buffering model) {
    RobustnessCertificate certificate = Programs.decide(model, NO_NORMAL_FORM);
    assertThat(certificate.witness()).isInstanceOf(MachineStates.class);
    assertThat(Certificates.assertValid(certificate)).contains("is robust");
    assertThat(BruteForce.violates(certificate.problem(), Set.of(), ALL_STEPS)).isFalse();
    assertThat(Judges.z3(Judges.script(certificate))).isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void aLoopWithBoundedBuffersIsDecided() {
    String text = NO_NORMAL_FORM.replaceFirst("end", "transition q3 q0 mfence\nend");
    RobustnessCertificate certificate = explore(Programs.problem(Buffering.TSO, text));
    assertThat(Certificates.assertValid(certificate)).contains("is robust");
  }

  @Test
  void aBufferThatGrowsForEverMeetsTheStateLimit() {
    String text = NO_NORMAL_FORM + "thread more initial q transition q q write 1 9 end";
    RobustnessProblem problem = Programs.problem(Buffering.TSO, text);
    assertThatThrownBy(() -> RobustnessEngine.decide(problem, new Budget(null, 50_000L)))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("50000 states");
  }

  @Test
  void fencesAreProvedByMachineStates() {
    FencesCertificate repair =
        Programs.repair(
            Buffering.TSO,
            Programs.straight("write 1 5; read r 6; " + FIRST, "write 1 6; read r 5; " + SECOND));
    assertThat(repair.witness().explored()).isNotNull();
    assertThat(repair.verdict().fences()).hasSize(2);
    DefinitionTest.assertSmallest(repair, ALL_STEPS);
    assertThat(Judges.z3(Judges.script(repair))).isEqualTo(Opinion.ACCEPTS);
    assertForgeryRejected(
        "closed", repair, tree -> object(tree, "/verdict/fences/0").put("state", 0));
    assertForgeryRejected("one-set", repair, tree -> object(tree, "/witness").remove("explored"));
    JsonNode other =
        Certificates.tree(Programs.repair(Buffering.TSO, Samples.WIDE)).at("/witness/repaired");
    assertForgeryRejected(
        "one-set", repair, tree -> object(tree, "/witness").set("repaired", other));
  }

  @Test
  void solversConfirmSets() {
    Judges.assertSolversAccept(SMALL);
    Random random = new Random(70);
    for (int round = 0; round < Mutants.rounds(8); round++) {
      String text = Programs.random(random, false, true);
      Certificate certificate = explore(Programs.problem(Buffering.values()[round % 2], text));
      assertThat(Judges.z3(Judges.script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @Test
  void acceptedMutantsAreTrue() {
    int rejected =
        Mutants.confirmAccepted(
            SMALL,
            RobustnessCertificate.class,
            new Random(71),
            200,
            mutant -> assertThat(BruteForce.violates(mutant.problem(), Set.of(), 7)).isFalse());
    assertThat(rejected).isPositive();
  }

  private static void assertExact(RobustnessProblem problem) {
    RobustnessCertificate certificate = explore(problem);
    Checker.check(certificate);
    assertThat(certificate.verdict() == Verdict.NOT_ROBUST)
        .isEqualTo(BruteForce.violates(problem, Set.of(), ALL_STEPS));
  }

  static RobustnessCertificate explore(RobustnessProblem problem) {
    Evidence evidence = MachineExploration.of(problem, Set.of(), Budget.unlimited());
    return new RobustnessCertificate(
        problem, evidence instanceof Violation ? Verdict.NOT_ROBUST : Verdict.ROBUST, evidence);
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.robustness.MachineForgeryTest#forgeries")
  void z3RejectsWhatProvesNothing(String rule, Consumer<ObjectNode> edit) {
    if (Set.of("start", "closed", "acyclic").contains(rule)) {
      assertThat(Judges.z3(Judges.script(Samples.forged(SMALL, edit)))).isEqualTo(Opinion.REJECTS);
    }
  }
}
