package org.tracecert.agda.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.engines.equivalence.JudgedTraceSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Mutants;

/** The Java checker and Agda's type checker accept the same certificates. */
class TraceAgdaAgreementTest {
  private static final int PER_RUN = 200;
  private static final Pattern PROOF =
      Pattern.compile("(?s)claim : .*\nclaim = (\\w)(\\w+)-sound (.*) refl");

  @Test
  void onValidForgedAndMutatedCertificates() {
    List<Sample> samples = new ArrayList<>(JudgedTraceSamples.draw(3, Mutants.rounds(2)));
    assertThat(samples).filteredOn(Sample::valid).hasSizeGreaterThan(15);
    assertThat(samples).filteredOn(sample -> !sample.valid()).hasSizeGreaterThan(15);
    samples.removeIf(TraceAgdaAgreementTest::isRightlyUnstatable);
    for (int from = 0; from < samples.size(); from += PER_RUN) {
      assertAgreement(samples.subList(from, Math.min(samples.size(), from + PER_RUN)));
    }
  }

  private static boolean isRightlyUnstatable(Sample sample) {
    try {
      claim(sample.certificate());
      return false;
    } catch (Unstatable e) {
      assertThat(sample.valid()).as("%s, and yet %s", e.getMessage(), sample).isFalse();
      return true;
    }
  }

  private static AgdaClaim claim(Certificate certificate) {
    if (certificate instanceof EquivalenceCertificate equivalence) {
      return EquivalenceExport.of(equivalence);
    }
    return certificate instanceof NormalFormCertificate form
        ? EquivalenceExport.of(form)
        : EquivalenceExport.of((RelationCertificate) certificate);
  }

  /** One run of Agda takes all samples. If it fails, halving finds the one at fault. */
  private static void assertAgreement(List<Sample> samples) {
    AgdaModule all = new AgdaModule("Claim");
    for (int i = 0; i < samples.size(); i++) {
      all.code("module Sample" + i + " where\n" + asEquation(samples.get(i)).indent(2));
    }
    if (AgdaJudge.agda(new AgdaClaim(Scope.whole("the checkers agree"), all)) == Opinion.REJECTS) {
      assertThat(samples.size()).as("Agda disagrees on %s", samples.get(0)).isGreaterThan(1);
      assertAgreement(samples.subList(0, samples.size() / 2));
      assertAgreement(samples.subList(samples.size() / 2, samples.size()));
      throw new AssertionError("Agda refuses together what it accepts apart");
    }
  }

  /** The export in one piece, with its claim replaced by the answer that its checker must give. */
  private static String asEquation(Sample sample) {
    String source =
        String.join("\n", claim(sample.certificate()).generated().values())
            .replaceAll("(?m)^(\\{-#|module |open Traces|open NormalForms).*\n", "")
            .replaceAll("(?m)^open import (Prelude|Problem|Witness)\n", "");
    Matcher proof = PROOF.matcher(source);
    assertThat(proof.find()).as(source).isTrue();
    String checker = "check" + proof.group(1).toUpperCase(Locale.ROOT) + proof.group(2);
    return source.substring(0, proof.start()).replaceFirst("\\(\\w+-sound\\)", "(" + checker + ")")
        + "agrees : %s %s ≡ %s\nagrees = refl".formatted(checker, proof.group(3), sample.valid());
  }
}
