package org.tracecert.engines.races;

import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;

/**
 * False claims about races and atomicity, in the shape of true ones, which a judge has to reject.
 */
public final class JudgedRaceSamples {
  /** Has every op, and races under each order that the others lack. */
  public static final Log RICH =
      RaceSamples.log(
          """
          M:w(x) M:fork(A) M:fork(B) A:r(x) A:w(y) A:acq(l) A:acq(l) A:rel(l) A:w(z) A:rel(l)
          B:acq(l) B:w(z) B:rel(l) B:r(y) B:w(p) B:w(q) A:r(q) A:r(p) A:w(d) A:vw(f) B:rmw(f) B:r(d)
          A:racq(k) A:w(s) A:rrel(k) B:racq(k) B:r(s) B:rrel(k) M:join(A) M:w(x) M:acq(k) M:vr(f)
          M:w(o) M:null M:fork(C) C:null C:r(o) C:w(o) C:null M:join(C) M:null M:r(o)
          """);

  /** Its events 4 and 9 would race, if a read could change its write or a lock be shared. */
  public static final Log TANGLED =
      RaceSamples.log(
          "A:acq(l) A:w(y) A:r(v) A:vw(u) A:w(x) A:rel(l) B:acq(l) B:w(v) B:rel(l) B:w(x)");

  private JudgedRaceSamples() {}

  /** The claim without its last race. */
  public static RacesCertificate withRaceDropped(RacesCertificate valid) {
    RaceList races = valid.witness();
    int kept = races.events().length - 1;
    return new RacesCertificate(
        valid.problem(),
        kept == 0 ? RaceVerdict.RACE_FREE : RaceVerdict.RACY,
        new RaceList(
            Arrays.copyOf(races.events(), kept),
            Arrays.copyOf(races.partners(), kept),
            Arrays.copyOf(races.cuts(), Math.min(kept, races.cuts().length))));
  }

  /** Claims a race between two accesses under one lock, or between two that a flag orders. */
  public static List<RacesCertificate> withRaceAdded(RaceOrder order) {
    return List.of(
        claim(
            order,
            "A:acq(l) A:w(x) A:rel(l) B:acq(l) B:w(x)",
            1,
            4,
            order == RaceOrder.SHB ? new int[] {3} : new int[] {0, 3}),
        claim(order, "A:w(x) A:vw(f) B:vr(f) B:w(x)", 0, 3, new int[] {2}));
  }

  /** Calls a true pair spurious, since the witness has another partner for its event. */
  public static RaceAuditCertificate denyingARace(RaceOrder order) {
    Log log = RaceSamples.log("A:w(x) B:w(x) C:w(x)");
    RaceList races = RaceAnswers.races(order, log).witness();
    return new RaceAuditCertificate(
        new RaceAuditCertificate.Problem(
            order, log, List.of(new Entry(2, 1 - races.partners()[1]))),
        new RaceAuditCertificate.Verdict(new int[] {0}, new int[] {1, 2}),
        races);
  }

  /** The verdict and witness for one log, claimed of another for which the opposite is true. */
  public static List<RacePairCertificate> pairsOfOtherLogs() {
    Log free = RaceSamples.log("A:acq(l) A:w(x) A:rel(l) B:acq(l) B:w(x) B:rel(l)");
    Log racy = RaceSamples.log("A:acq(l) A:w(x) A:rel(l) B:acq(m) B:w(x) B:rel(m)");
    RacePairCertificate one = RaceAnswers.pair(free, 1, 4);
    RacePairCertificate other = RaceAnswers.pair(racy, 1, 4);
    return List.of(
        new RacePairCertificate(one.problem(), other.verdict(), other.witness()),
        new RacePairCertificate(other.problem(), one.verdict(), one.witness()));
  }

  /** Likewise for atomicity. */
  public static List<AtomicityCertificate> blocksOfOtherLogs() {
    AtomicityCertificate one =
        RaceAnswers.atomicity(RaceSamples.log("A:begin A:r(x) B:w(x) A:w(x) A:end"));
    AtomicityCertificate other =
        RaceAnswers.atomicity(RaceSamples.log("A:begin A:r(x) B:r(x) A:w(x) A:end"));
    return List.of(
        new AtomicityCertificate(one.problem(), other.verdict(), other.witness()),
        new AtomicityCertificate(other.problem(), one.verdict(), one.witness()),
        new AtomicityCertificate(
            other.problem(),
            other.verdict(),
            new AtomicityCertificate.Serialisation(new Moves(new int[0], new int[0]))));
  }

  private static RacesCertificate claim(
      RaceOrder order, String log, int earlier, int later, int[] cut) {
    return new RacesCertificate(
        new RacesCertificate.Problem(order, RaceSamples.log(log)),
        RaceVerdict.RACY,
        new RaceList(
            new int[] {later},
            new int[] {earlier},
            order == RaceOrder.HB ? new int[0][] : new int[][] {cut}));
  }
}
