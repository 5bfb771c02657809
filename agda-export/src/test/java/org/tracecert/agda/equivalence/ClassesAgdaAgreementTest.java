package org.tracecert.agda.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.engines.equivalence.JudgedClassesSamples;
import org.tracecert.engines.equivalence.JudgedTraceSamples.Sample;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Mutants;

/** The verified checkers accept the true claims about classes and renamings, and no false one. */
class ClassesAgdaAgreementTest {
  private static final Pattern PROOF = Pattern.compile("(\\w)(\\w+)-sound ([^,\n]*) refl");

  /** One run of Agda takes all samples: the true claims whole, and the others as failing checks. */
  @Test
  void onTrueAndFalseClaims() {
    AgdaModule all = new AgdaModule("Claim");
    int refuted = 0;
    int number = 0;
    for (Sample sample : JudgedClassesSamples.draw(1, Mutants.rounds(2))) {
      Optional<AgdaClaim> claim =
          claim(sample.certificate()).filter(stated -> sample.valid() || stated.scope().isWhole());
      if (claim.isPresent()) {
        String source =
            String.join("\n", claim.get().generated().values())
                .replaceAll("(?m)^(\\{-#|module ).*\n", "")
                .replaceAll("(?m)^open import (Prelude|Problem|Witness)\n", "");
        all.code(
            "module Sample"
                + number++
                + " where\n"
                + (sample.valid() ? source : failing(source)).indent(2));
        refuted += sample.valid() ? 0 : 1;
      }
    }
    assertThat(refuted).isGreaterThan(10);
    assertThat(AgdaJudge.agda(new AgdaClaim(Scope.whole("the checkers agree"), all)))
        .isNotEqualTo(Opinion.REJECTS);
  }

  private static String failing(String source) {
    int claim = source.lastIndexOf("claim :");
    String checks =
        PROOF
            .matcher(source.substring(claim))
            .results()
            .map(
                proof ->
                    "check"
                        + proof.group(1).toUpperCase(Locale.ROOT)
                        + proof.group(2)
                        + " "
                        + proof.group(3))
            .collect(Collectors.joining(" ∧ "));
    String imports =
        Pattern.compile("\\((\\w)(\\w+)-sound\\)")
            .matcher(source.substring(0, claim))
            .replaceAll(
                name -> "(check" + name.group(1).toUpperCase(Locale.ROOT) + name.group(2) + ")");
    return imports + "fails : (" + checks + ") ≡ false\nfails = refl";
  }

  private static Optional<AgdaClaim> claim(Certificate certificate) {
    if (certificate instanceof RenamingCertificate pair) {
      if (pair.problem().upToRenaming().relation() == LogRelation.TSO
          && pair.verdict() == EquivalenceCertificate.Verdict.DIFFERENT) {
        assertThatThrownBy(() -> ClassesExport.of(pair)).isInstanceOf(NoOpinion.class);
        return Optional.empty();
      }
      return Optional.of(ClassesExport.of(pair));
    }
    return Optional.of(
        certificate instanceof ClassesCertificate classes
            ? ClassesExport.of(classes)
            : ClassesExport.of((RenamedClassesCertificate) certificate));
  }
}
