package org.tracecert.tests.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.tests.equivalence.JudgedSamples.Sample;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** The solvers accept every valid certificate, and no claim that brute force finds false. */
class SolverAgreementTest {
  @Test
  void z3() {
    assertAgreement(JudgedSamples.draw(5, Mutants.rounds(8)), Judges::z3);
  }

  @Test
  void cvc5() {
    assertAgreement(JudgedSamples.draw(7, Mutants.rounds(3)), script -> Judges.cvc5(script.text()));
  }

  private static void assertAgreement(List<Sample> samples, Function<Script, Opinion> solver) {
    int refuted = 0;
    for (Sample sample : samples) {
      Script script;
      try {
        script = Judges.script(sample.certificate());
      } catch (Unstatable e) {
        assertThat(sample.valid()).as("%s, and yet %s", e.getMessage(), sample).isFalse();
        continue;
      }
      if (solver.apply(script) == Opinion.REJECTS) {
        assertThat(sample.valid()).as("the solver rejects %s", sample).isFalse();
        refuted++;
      } else if (!sample.valid()) {
        assertThat(holds(sample.certificate())).as("the solver accepts %s", sample).isTrue();
      }
    }
    assertThat(refuted).isGreaterThan(samples.size() / 4);
  }

  private static boolean holds(Certificate certificate) {
    if (certificate instanceof EquivalenceCertificate c) {
      return areEquivalent(c.problem())
          == (c.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT);
    }
    if (certificate instanceof NormalFormCertificate c) {
      return c.problem() instanceof NormalFormProblem.Recorded log
          ? isForm(c, Definition.of(log.relation()), Samples.events(log.log()))
          : c.problem() instanceof NormalFormProblem.Word word
              && isForm(c, Definition.of(word.relation()), word.word());
    }
    RelationCertificate c = (RelationCertificate) certificate;
    Relation relation = ((RelationCertificate.Table) c.problem()).relation();
    List<String> letters = relation.letters();
    return Definition.of(relation).coherentOn(Definition.wordsUpTo(5, letters), letters)
        == (c.verdict() == RelationCertificate.Verdict.COHERENT);
  }

  private static boolean areEquivalent(EquivalenceProblem problem) {
    if (problem instanceof EquivalenceProblem.Logs logs) {
      return Definition.of(logs.relation())
          .closure(Samples.events(logs.left()))
          .contains(Samples.events(logs.right()));
    }
    EquivalenceProblem.Words words = (EquivalenceProblem.Words) problem;
    return Definition.of(words.relation()).closure(words.left()).contains(words.right());
  }

  private static boolean isForm(NormalFormCertificate c, Definition definition, List<String> word) {
    return c.problem().form() == NormalFormProblem.Form.FOATA
        ? definition.foata(word).equals(c.verdict().steps())
        : definition.least(word).equals(c.verdict().word());
  }
}
