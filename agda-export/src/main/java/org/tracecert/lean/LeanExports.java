package org.tracecert.lean;

import java.nio.charset.StandardCharsets;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacesCertificate;

/** The kinds of certificate that Lean takes. */
public final class LeanExports {
  /** The kernel's time for a text grows with the square of its length. */
  private static final int KERNEL_BYTES = 80;

  private static final int KERNEL_BYTES_IN_ALL = 2_000;

  private LeanExports() {}

  /**
   * The claim of a certificate, which may be unchecked.
   *
   * @throws NoOpinion if Lean's library has no definitions for this kind, or it is past a limit
   */
  public static LeanClaim of(Certificate certificate) {
    return of(certificate, LeanEvaluator.KERNEL);
  }

  /** As {@link #of(Certificate)}, given the evaluator that a small claim is to have. */
  public static LeanClaim of(Certificate certificate, LeanEvaluator ifSmall) {
    if (certificate instanceof EquivalenceCertificate equivalence) {
      return LeanTraceExport.of(equivalence, ifSmall);
    } else if (certificate instanceof NormalFormCertificate form) {
      return LeanTraceExport.of(form, ifSmall);
    } else if (certificate instanceof ClassesCertificate classes) {
      return LeanTraceExport.of(classes, ifSmall);
    } else if (certificate instanceof RelationCertificate relation) {
      return LeanTraceExport.of(relation, ifSmall);
    } else if (certificate instanceof RenamingCertificate renaming) {
      return LeanRenamingExport.of(renaming, ifSmall);
    } else if (certificate instanceof RenamedClassesCertificate classes) {
      return LeanRenamingExport.of(classes, ifSmall);
    } else if (certificate instanceof RacesCertificate races) {
      return LeanRaceExport.of(races, ifSmall);
    } else if (certificate instanceof RacePairCertificate pair) {
      return LeanRaceExport.of(pair, ifSmall);
    } else if (certificate instanceof RaceAuditCertificate audit) {
      return LeanRaceExport.of(audit, ifSmall);
    }
    throw new NoOpinion(
        "Lean's library does not define this kind of claim: it has equivalence, classes,"
            + " normal forms, relations and races; try --agda or --smt");
  }

  /** Whether the kernel can compare these letters or names in a few seconds. */
  static boolean areShort(List<String> texts) {
    IntSummaryStatistics bytes =
        texts.stream()
            .mapToInt(text -> text.getBytes(StandardCharsets.UTF_8).length)
            .summaryStatistics();
    return bytes.getMax() <= KERNEL_BYTES && bytes.getSum() <= KERNEL_BYTES_IN_ALL;
  }
}
