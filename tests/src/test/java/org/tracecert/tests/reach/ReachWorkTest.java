package org.tracecert.tests.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.tests.support.Certificates;

/** Small certificates on which a careless checker would do cubic work, and never end. */
class ReachWorkTest {
  private static String joined(int count, String format, String separator) {
    return IntStream.range(0, count)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(separator));
  }

  @Test
  void aRunThatPassesManyParametersManyTimes() {
    String parameters = joined(20_000, "l%d", ",");
    LockProgram program =
        Programs.read(
            "lock %s\nproc p(%1$s) { x: call p(%1$s) }\n".formatted(parameters)
                + "thread T0 { call p(%s) }\nthread T1 { y: skip }".formatted(parameters));
    ReachProblem problem =
        new ReachProblem(program, new Location("T0", "x"), new Location("T1", "y"));
    Run run = new Run(List.of(), new int[100][2]);

    assertThat(Certificates.assertValid(new ReachCertificate(problem, ReachVerdict.REACHABLE, run)))
        .contains("can be reached");
  }

  @Test
  void aTreeOfRunsThatMeetsManyLabelsManyTimes() {
    String body = "{ forever { either " + joined(150, "{ l%d: skip }", " or ") + " } }\n";
    AllPairsCertificate all =
        Programs.solveAll(Programs.read("thread T0 " + body + "thread T1 " + body));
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
}
