package org.tracecert.tests.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;

/** Small certificates on which a careless checker would never end, or would fill the heap. */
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
    assertThat(Certificates.assertValid(firstThreadRuns(program, 100))).contains("can be reached");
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

  @Test
  void showCutsTheLocksThatItRepeatsAtEachStep(@TempDir Path folder) throws IOException {
    String parameters = joined(2_000, "l%d", ",");
    LockProgram program =
        Programs.read(
            "lock %s\nproc p(%1$s) { x: call p(%1$s) }\n".formatted(parameters)
                + "thread T0 { %s; call p(%s) }\n"
                    .formatted(joined(200, "acq l%d", ";"), parameters)
                + "thread T1 { y: skip }");
    Path file =
        Files.writeString(
            folder.resolve("wide.json"), Certificates.text(firstThreadRuns(program, 300)));
    assertThat(Cli.run("show", file).exits(0).out().lines())
        .hasSize(304)
        .allMatch(line -> line.length() < 1_300)
        .last()
        .asString()
        .startsWith("T1 is at y");
  }

  @Test
  void aThreadHoldsAtMostAThousandLocks() {
    assertThat(Certificates.assertValid(Programs.solve(hoarder(1_000), "x", "y")))
        .contains("can be reached");
    assertThatThrownBy(() -> Programs.solve(hoarder(1_001), "x", "y"))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("T0 can hold more than 1000 locks");
  }

  @Test
  void z3IsNotGivenABitForEachOfTooManyLocks() {
    assertThatThrownBy(() -> Judges.script(firstThreadRuns(hoarder(1_001), 0)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("1000 locks");
  }

  private static LockProgram hoarder(int locks) {
    return Programs.read(
        "lock %s\nthread T0 { %s; x: skip }\nthread T1 { y: skip }"
            .formatted(joined(locks, "l%d", ","), joined(locks, "acq l%d", ";")));
  }

  private static ReachCertificate firstThreadRuns(LockProgram program, int steps) {
    return new ReachCertificate(
        new ReachProblem(program, new Location("T0", "x"), new Location("T1", "y")),
        ReachVerdict.REACHABLE,
        new Run(List.of(), new int[steps][2]));
  }
}
