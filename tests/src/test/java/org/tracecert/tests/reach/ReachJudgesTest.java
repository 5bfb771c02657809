package org.tracecert.tests.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.tests.reach.RandomPrograms.Shape;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Judges;

/** Z3, cvc5 and Agda accept true certificates and reject forged ones, without the checker. */
class ReachJudgesTest {
  /** Every kind of statement, with a parameter that hides a global lock, and a bystander. */
  private static final String EVERYTHING =
      """
      lock a, b
      proc swap(b, c) { again: loop { acq b; acq c; rel b; x: rel c }; either { call swap(c, b) } or { } }
      process idle(l) { skip }
      thread Bystander { z: acq a }
      thread T0 { spawn idle(new); either { forever { skip } } or { call swap(a, b) } }
      thread T1 { forever { either { skip } or { acq b; y: rel b } } }
      """;

  static Stream<Forgery> forgeries() {
    return Stream.of(
            Forgeries.falseRuns(),
            Forgeries.falseClosedSets(),
            Forgeries.undisciplined(),
            Forgeries.falseLists())
        .flatMap(List::stream)
        .filter(forgery -> !forgery.rule().equals("run-order"));
  }

  static Stream<Forgery> falseRuns() {
    Set<String> rules = Set.of("run-acq", "run-rel", "run-return", "run-end");
    return Forgeries.falseRuns().stream().filter(forgery -> rules.contains(forgery.rule()));
  }

  @Test
  void solversAcceptRunsClosedSetsAndLists() {
    LockProgram handOver = Programs.readExample("hand-over");
    Judges.assertSolversAccept(Programs.solve(handOver, "x", "y"));
    Judges.assertSolversAccept(Programs.solveAll(handOver));
    Judges.assertSolversAccept(Programs.solve(Programs.readExample("disjoint"), "x", "y"));
    Judges.assertSolversAccept(Programs.solve(Programs.readExample("work"), "inside", "here"));
    Judges.assertSolversAccept(Programs.solveAll(Programs.read(EVERYTHING)));
  }

  @Test
  void z3AcceptsListsForRandomPrograms() {
    for (long seed = 1; seed <= 4; seed++) {
      LockProgram program =
          Programs.read(RandomPrograms.text(new Shape(3, 2, 4, true, false), seed));
      assertThat(Judges.z3(Judges.script(Programs.solveAll(program)))).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void solversReject(Forgery forgery) {
    Judges.assertSolversReject(Certificates.read(forgery.json()));
  }

  static Stream<Forgery> malformedProblems() {
    return Malformed.all().stream().filter(f -> f.rule().matches("(program|problem)-.*"));
  }

  /** A label that does not exist, for one, would be unreachable for no reason. */
  @ParameterizedTest
  @MethodSource("malformedProblems")
  void malformedProblemsStateNoClaim(Forgery forgery) {
    Certificate certificate = Certificates.read(forgery.json());
    assertThatThrownBy(() -> Judges.script(certificate)).isInstanceOf(Unstatable.class);
    assertThatThrownBy(() -> Judges.claim(certificate)).isInstanceOf(Unstatable.class);
  }

  @Test
  void agdaDeclinesAnEmptyList() {
    AllPairsCertificate none = Programs.solveAll(Programs.readExample("disjoint"));
    assertThatThrownBy(() -> Judges.claim(none)).isInstanceOf(NoOpinion.class);
  }

  @Test
  void agdaReplaysRuns() {
    Judges.assertAgdaAccepts(Programs.solve(Programs.readExample("hand-over"), "x", "y"));
    Judges.assertAgdaAccepts(Programs.solveAll(Programs.read(EVERYTHING)));
  }

  @ParameterizedTest
  @MethodSource("falseRuns")
  void agdaRejects(Forgery forgery) {
    Judges.assertAgdaRejects(Certificates.read(forgery.json()));
  }

  @Test
  void agdaRejectsAListedPairWithoutRun() {
    Judges.assertAgdaRejects(Certificates.read(Forgeries.falseLists().get(1).json()));
  }

  @Test
  void agdaDeclinesClosedSetsAndRunsTooLongToWriteOut() {
    ReachCertificate apart = Programs.solve(Programs.readExample("disjoint"), "x", "y");
    ReachCertificate huge = Programs.solve(Programs.read(Programs.doubling(100)), "x", "y");
    assertThatThrownBy(() -> Judges.claim(apart)).isInstanceOf(NoOpinion.class);
    assertThatThrownBy(() -> Judges.claim(huge))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("steps");
  }
}
