package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.litmus.AuditCertificate.Verdict;
import org.tracecert.certificates.litmus.AuditCertificate.Witness;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** Holds a log entry against the proved result of its test. */
public final class AuditEngine {

  private AuditEngine() {}

  /** The certificate; it throws what {@link LitmusEngine#solve} throws. */
  public static AuditCertificate solve(AuditProblem log, Budget budget) {
    LitmusCertificate litmus = LitmusEngine.solve(log.test(), budget);
    Witness witness = new Witness(litmus.verdict(), litmus.witness());
    return new AuditCertificate(log, compare(log, litmus.verdict()), witness);
  }

  /** How the log differs from the result. */
  public static Verdict compare(AuditProblem log, LitmusVerdict result) {
    boolean exact = log.claim() != Claim.OBSERVED;
    List<long[]> forbidden = without(log.states(), result.states());
    if (!exact && result.loop() && !forbidden.isEmpty()) {
      throw new LimitReached(
          "an observed state is not reached within the limit of "
              + log.test().unroll()
              + " jumps back (--unroll)");
    }
    List<long[]> missing = exact ? without(result.states(), log.states()) : List.of();
    boolean wrongOk = log.claim() == (result.ok() ? Claim.EXACT_NO : Claim.EXACT_OK);
    boolean wrong = wrongOk || forbidden.size() + missing.size() > 0;
    return new Verdict(wrong ? Finding.REFUTED : Finding.CONFIRMED, forbidden, missing, wrongOk);
  }

  private static List<long[]> without(List<long[]> states, List<long[]> others) {
    Set<long[]> seen = new TreeSet<>(Arrays::compare);
    seen.addAll(others);
    List<long[]> rest = new ArrayList<>();
    for (long[] state : states) {
      if (seen.add(state)) {
        rest.add(state);
      }
    }
    return rest;
  }
}
