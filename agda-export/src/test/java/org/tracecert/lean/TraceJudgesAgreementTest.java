package org.tracecert.lean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.equivalence.EquivalenceExport;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.engines.equivalence.JudgedClassesSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.LeanJudge;
import org.tracecert.tests.support.Mutants;

/**
 * The Java checker, Agda's compiled checkers and Lean accept the same certificates about traces.
 */
class TraceJudgesAgreementTest {
  private static final List<Sample> SAMPLES = JudgedTraceSamples.draw(4, Mutants.rounds(5));

  @Test
  void agdasCompiledCheckersAgreeWithTheChecker() {
    List<Sample> samples = new ArrayList<>(SAMPLES);
    samples.removeIf(sample -> sample.certificate() instanceof RelationCertificate);
    samples.removeIf(sample -> isRightlyUnstatable(sample, () -> agda(sample.certificate())));
    assertAgreement(
        samples,
        samples.stream().map(sample -> AgdaJudge.compiled(agda(sample.certificate()))).toList(),
        30);
  }

  @Test
  void soDoesLeanOnTheSameCertificates() {
    assertLeanAgrees(SAMPLES, LeanEvaluator.COMPILER, 30);
  }

  @Test
  void soDoesItsKernel() {
    assertLeanAgrees(JudgedTraceSamples.draw(3, Mutants.rounds(1)), LeanEvaluator.KERNEL, 8);
  }

  @Test
  void soDoBothOnClassesAndRenamings() {
    assertLeanAgrees(classes(1, 2), LeanEvaluator.COMPILER, 12);
    assertLeanAgrees(classes(2, 1).subList(0, 6), LeanEvaluator.KERNEL, 2);
  }

  private static List<Sample> classes(long seed, int rounds) {
    return JudgedClassesSamples.draw(seed, Mutants.rounds(rounds)).stream()
        .filter(TraceJudgesAgreementTest::isDecidedByLean)
        .toList();
  }

  /** Under {@code tso} Lean rules out no renaming, and must say so. */
  private static boolean isDecidedByLean(Sample sample) {
    if (sample.certificate() instanceof RenamingCertificate pair
        && pair.problem().upToRenaming().relation() == LogRelation.TSO
        && pair.verdict() == EquivalenceCertificate.Verdict.DIFFERENT) {
      assertThatThrownBy(() -> LeanExports.of(pair)).isInstanceOf(NoOpinion.class);
      return false;
    }
    return sample.valid() || LeanExports.of(sample.certificate()).scope().isWhole();
  }

  private static void assertLeanAgrees(List<Sample> drawn, LeanEvaluator evaluator, int ofEach) {
    List<Sample> samples = new ArrayList<>(drawn);
    samples.removeIf(
        sample -> isRightlyUnstatable(sample, () -> LeanExports.of(sample.certificate())));
    List<LeanClaim> claims =
        samples.stream().map(sample -> LeanExports.of(sample.certificate(), evaluator)).toList();
    assertThat(claims).allMatch(claim -> claim.evaluator() == evaluator);
    assertAgreement(samples, LeanJudge.lean(claims), ofEach);
  }

  /** The judge itself, and not its export, has rejected more than so many samples. */
  private static void assertAgreement(List<Sample> samples, List<Opinion> opinions, int ofEach) {
    for (int i = 0; i < samples.size(); i++) {
      assertThat(opinions.get(i))
          .as("%s", samples.get(i))
          .isEqualTo(samples.get(i).valid() ? Opinion.ACCEPTS : Opinion.REJECTS);
    }
    assertThat(opinions).filteredOn(Opinion.ACCEPTS::equals).hasSizeGreaterThan(ofEach);
    assertThat(opinions).filteredOn(Opinion.REJECTS::equals).hasSizeGreaterThan(ofEach);
  }

  private static boolean isRightlyUnstatable(Sample sample, Supplier<?> export) {
    try {
      export.get();
      return false;
    } catch (Unstatable e) {
      assertThat(sample.valid()).as("%s, and yet %s", e.getMessage(), sample).isFalse();
      return true;
    }
  }

  private static AgdaClaim agda(Certificate certificate) {
    return certificate instanceof EquivalenceCertificate equivalence
        ? EquivalenceExport.of(equivalence)
        : EquivalenceExport.of((NormalFormCertificate) certificate);
  }
}
