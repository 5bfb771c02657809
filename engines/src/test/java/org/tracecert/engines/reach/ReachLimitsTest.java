package org.tracecert.engines.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.locks.LockText.joined;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Run;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Certificates;

/** Small certificates on which a careless checker would never end, or would fill the heap. */
class ReachLimitsTest {
  @Test
  void aTreeOfRunsThatMeetsManyLabelsManyTimes() {
    String body = "{ forever { either " + joined(150, "{ l%d: skip }", " or ") + " } }\n";
    AllPairsCertificate all =
        ReachAnswers.solveAll(ReachAnswers.read("thread T0 " + body + "thread T1 " + body));
    int[] after = IntStream.range(-1, 100_000).toArray();
    Run runs = new Run(List.of(), new int[after.length][2]);
    ClosedSet closed = all.witness().threadPairs().get(0).closed();
    AllPairsCertificate.Witness padded =
        new AllPairsCertificate.Witness(
            List.of(new AllPairsCertificate.TwoThreads(runs, after, closed)));

    assertThat(
            Certificates.assertValid(new AllPairsCertificate(all.problem(), all.verdict(), padded)))
        .contains("22500 in all");
  }

  @Test
  void aThreadHoldsAtMostAThousandLocks() {
    assertThat(Certificates.assertValid(ReachAnswers.solve(hoarder(1_000), "x", "y")))
        .contains("can be reached");
    assertThatThrownBy(() -> ReachAnswers.solve(hoarder(1_001), "x", "y"))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("T0 can hold more than 1000 locks");
  }

  private static LockProgram hoarder(int locks) {
    return ReachAnswers.read(
        "lock %s\nthread T0 { %s; x: skip }\nthread T1 { y: skip }"
            .formatted(joined(locks, "l%d", ","), joined(locks, "acq l%d", ";")));
  }
}
