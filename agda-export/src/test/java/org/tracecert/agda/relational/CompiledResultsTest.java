package org.tracecert.agda.relational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.judges.Opinion.ACCEPTS;
import static org.tracecert.certificates.judges.Opinion.REJECTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.engines.relational.JudgedResults;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Shared;

/** The Java checker and the compiled, verified one agree on litmus results and audits. */
class CompiledResultsTest {
  /** Rules of the Java checker against what is untidy, and yet leaves the claim true. */
  private static final Set<String> TIDINESS =
      Set.of("left-out", "source-order", "loaded-value", "access", "index");

  /**
   * In a case whose facts contradict each other, any bounds are sound. The Java checker forgets the
   * source that made the contradiction and Agda keeps it, so Agda may refute such a case by bounds
   * where Java wants the leaf to name the contradiction.
   */
  private static final Set<String> BY_BOUNDS = Set.of("forbidden", "no-choice");

  @Test
  void onRandomProgramsUnderRandomModels() {
    Set<Class<?>> kinds = new HashSet<>();
    for (int seed = 0; seed < Mutants.rounds(100); seed++) {
      RelationalCertificate valid = JudgedResults.random(seed);
      assertThat(compiled(valid)).as("seed %s", seed).isEqualTo(ACCEPTS);
      valid.witness().nodes().forEach(node -> kinds.add(node.getClass()));
    }
    assertThat(kinds).hasSize(10);
  }

  @Test
  void onMutatedCertificates() {
    Random random = new Random(19);
    int[] opinions = new int[2];
    for (int round = 0; round < Mutants.rounds(200); round++) {
      Certificate valid =
          round % 10 == 0 ? JudgedResults.refutedLog() : JudgedResults.random(round / 5);
      String json = Mutants.of(valid, random);
      Certificate mutant;
      try {
        mutant = Certificates.read(json);
      } catch (Rejection malformed) {
        continue;
      }
      Opinion agda = compiled(mutant);
      opinions[agda.ordinal()]++;
      try {
        Checker.check(mutant);
        assertThat(agda).as(json).isEqualTo(ACCEPTS);
      } catch (Rejection e) {
        if (agda == ACCEPTS && !TIDINESS.contains(e.rule())) {
          assertThat(e.rule()).as("%s: %s", e, json).isIn(BY_BOUNDS);
          assertIsTrue((RelationalCertificate) mutant);
        }
      }
    }
    assertThat(opinions[ACCEPTS.ordinal()]).isGreaterThan(10);
    assertThat(opinions[REJECTS.ordinal()]).isGreaterThan(75);
  }

  /** Solves the mutant's problem afresh, and has the Java checker accept that verdict. */
  private static void assertIsTrue(RelationalCertificate mutant) {
    RelationalCertificate solved = JudgedResults.solve(mutant.problem());
    Certificates.assertValid(JudgedResults.with(solved, mutant.verdict()));
  }

  @Test
  void eachPartOfAVerdictIsProved() {
    int flagged = 0;
    for (int seed = 0; seed < 10; seed++) {
      RelationalCertificate valid = JudgedResults.random(seed);
      RelationalVerdict v = valid.verdict();
      List<String> otherFlags = v.flags().isEmpty() ? List.of("a1") : List.of();
      flagged += v.flags().size();
      for (RelationalVerdict forged :
          List.of(
              counted(v, v.positive() + 1, v.negative(), v.ok()),
              counted(v, v.positive(), v.negative() + 1, v.ok()),
              counted(v, v.positive(), v.negative(), !v.ok()),
              JudgedResults.withRemarks(valid, otherFlags, v.leftOut(), v.circular()).verdict())) {
        assertThat(compiled(JudgedResults.with(valid, forged))).isEqualTo(REJECTS);
      }
    }
    assertThat(flagged).isPositive();
  }

  @Test
  void whatIsLeftOutMustBeAnnounced() {
    RelationalCertificate cut =
        IntStream.range(0, 100)
            .mapToObj(JudgedResults::random)
            .filter(result -> !result.verdict().leftOut().isEmpty() && !result.verdict().circular())
            .findFirst()
            .orElseThrow();
    for (RelationalCertificate valid : List.of(JudgedResults.outOfThinAir(), cut)) {
      assertThat(compiled(valid)).isEqualTo(ACCEPTS);
      assertThat(
              compiled(JudgedResults.withRemarks(valid, valid.verdict().flags(), List.of(), false)))
          .isEqualTo(REJECTS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void onEachOperator(ValueTerm.Operator operator) {
    assertThat(compiled(JudgedResults.arithmetic(operator))).isEqualTo(ACCEPTS);
  }

  /** A sample of the tests, which grows to all of them with 20 rounds. */
  @ParameterizedTest
  @CsvSource({"litmus/x86,tso,455", "litmus/aarch64/POPL16,armv8,6"})
  void onAPublicSuite(String suite, String model, int size) throws IOException {
    try (Stream<Path> files = Files.list(Shared.data(suite))) {
      List<Path> tests =
          new ArrayList<>(
              files.filter(file -> file.toString().endsWith(".litmus")).sorted().toList());
      assertThat(tests).hasSize(size);
      Collections.shuffle(tests, new Random(19));
      assertThat(tests.subList(0, Math.min(size, Mutants.rounds(25))))
          .allMatch(file -> compiled(JudgedResults.ofFile(file, model)) == ACCEPTS);
    }
  }

  private static RelationalVerdict counted(
      RelationalVerdict v, long positive, long negative, boolean ok) {
    return new RelationalVerdict(
        v.states(), positive, negative, ok, v.flags(), v.leftOut(), v.circular());
  }

  /** As under {@code --no-check}, a certificate that cannot be stated proves nothing. */
  private static Opinion compiled(Certificate certificate) {
    AgdaClaim claim;
    try {
      claim =
          certificate instanceof LogAuditCertificate audit
              ? RelationalExport.of(audit)
              : RelationalExport.of((RelationalCertificate) certificate);
    } catch (Unstatable | IndexOutOfBoundsException e) {
      return REJECTS;
    }
    return AgdaJudge.compiled(claim);
  }
}
