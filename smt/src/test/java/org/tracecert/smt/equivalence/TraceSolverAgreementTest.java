package org.tracecert.smt.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.BruteForceTraces;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.engines.equivalence.JudgedTraceSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** The solvers accept every valid certificate, and no claim that brute force finds false. */
class TraceSolverAgreementTest {
  @Test
  void z3() {
    assertAgreement(JudgedTraceSamples.draw(5, Mutants.rounds(8)), Solvers::z3);
  }

  @Test
  void cvc5() {
    assertAgreement(
        JudgedTraceSamples.draw(7, Mutants.rounds(3)), script -> Solvers.cvc5(script.text()));
  }

  private static void assertAgreement(List<Sample> samples, Function<Script, Opinion> solver) {
    int refuted = 0;
    for (Sample sample : samples) {
      Script script;
      try {
        script = script(sample.certificate());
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

  private static Script script(Certificate certificate) {
    if (certificate instanceof EquivalenceCertificate equivalence) {
      return EquivalenceEncoding.of(equivalence);
    }
    return certificate instanceof NormalFormCertificate form
        ? NormalFormEncoding.of(form)
        : RelationEncoding.of((RelationCertificate) certificate);
  }

  private static boolean holds(Certificate certificate) {
    if (certificate instanceof EquivalenceCertificate c) {
      return areEquivalent(c.problem())
          == (c.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT);
    }
    if (certificate instanceof NormalFormCertificate c) {
      return c.problem() instanceof NormalFormProblem.Recorded log
          ? isForm(c, BruteForceTraces.of(log.relation()), TraceSamples.events(log.log()))
          : c.problem() instanceof NormalFormProblem.Word word
              && isForm(c, BruteForceTraces.of(word.relation()), word.word());
    }
    RelationCertificate c = (RelationCertificate) certificate;
    Relation relation = ((RelationCertificate.Table) c.problem()).relation();
    List<String> letters = relation.letters();
    return BruteForceTraces.of(relation).coherentOn(BruteForceTraces.wordsUpTo(5, letters), letters)
        == (c.verdict() == RelationCertificate.Verdict.COHERENT);
  }

  private static boolean areEquivalent(EquivalenceProblem problem) {
    if (problem instanceof EquivalenceProblem.Logs logs) {
      return BruteForceTraces.of(logs.relation())
          .closure(TraceSamples.events(logs.left()))
          .contains(TraceSamples.events(logs.right()));
    }
    EquivalenceProblem.Words words = (EquivalenceProblem.Words) problem;
    return BruteForceTraces.of(words.relation()).closure(words.left()).contains(words.right());
  }

  private static boolean isForm(
      NormalFormCertificate c, BruteForceTraces definition, List<String> word) {
    return c.problem().form() == NormalFormProblem.Form.FOATA
        ? definition.foata(word).equals(c.verdict().steps())
        : definition.least(word).equals(c.verdict().word());
  }
}
