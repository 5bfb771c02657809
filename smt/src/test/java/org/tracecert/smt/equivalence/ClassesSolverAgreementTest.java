package org.tracecert.smt.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.engines.equivalence.JudgedClassesSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** The solvers confirm the true claims about classes and renamings, and no false one. */
class ClassesSolverAgreementTest {
  @Test
  void z3() {
    assertAgreement(JudgedClassesSamples.draw(1, Mutants.rounds(10)), Solvers::z3);
  }

  @Test
  void cvc5() {
    assertAgreement(
        JudgedClassesSamples.draw(2, Mutants.rounds(2)), script -> Solvers.cvc5(script.text()));
  }

  private static void assertAgreement(List<Sample> samples, Function<Script, Opinion> solver) {
    for (Sample sample : samples) {
      assertThat(solver.apply(script(sample.certificate())) != Opinion.REJECTS)
          .as("%s", sample)
          .isEqualTo(sample.valid());
    }
  }

  private static Script script(Certificate certificate) {
    if (certificate instanceof ClassesCertificate classes) {
      return ClassesEncoding.of(classes);
    }
    return certificate instanceof RenamingCertificate pair
        ? RenamingEncoding.of(pair)
        : RenamingEncoding.of((RenamedClassesCertificate) certificate);
  }
}
