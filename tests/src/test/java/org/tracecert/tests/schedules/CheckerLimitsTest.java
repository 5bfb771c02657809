package org.tracecert.tests.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.schedules.ControlFlow;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;

/** Small certificates that ask for much work. */
class CheckerLimitsTest {
  @Test
  void aLongRowOfEmptyLoopsIsChecked() {
    assertThat(Checker.check(Programs.solve("1*.".repeat(40_000) + "1")))
        .contains("graph of 1 positions");
  }

  @Test
  void theSetsOfShadowsHaveALimit() {
    String cycle =
        IntStream.rangeClosed(0, Limits.SUBSETS)
            .mapToObj(state -> "[" + state + ",0,0," + (state + 1) % (Limits.SUBSETS + 1) + "]")
            .collect(Collectors.joining(","));
    Certificates.assertForgeryRejected(
        "shadow-size",
        Programs.solve("1*"),
        tree -> Forger.edit(tree, "shadow/reduced/transitions=[" + cycle + "]"));
  }

  @Test
  void aSmallCertificateCannotDemandAHugeTable() {
    Certificates.assertRejected(
        "leaf-size", withoutClasses("P_a.P_a.V_a.V_a.".repeat(40) + "1", new int[] {-1}));
  }

  @Test
  void aTimeoutEndsManyCasesThatEachHaveATable() throws InterruptedException {
    assertThat(Checker.check(manyCases(3, 2))).contains("classes is 0");
    SchedulesCertificate hours = manyCases(14, 400);
    FutureTask<String> check = new FutureTask<>(() -> Checker.check(hours));
    Thread thread = new Thread(null, check, "check", 1 << 26);
    thread.start();
    thread.join(100);
    thread.interrupt();
    assertThatThrownBy(check::get).hasCauseInstanceOf(CancellationException.class);
  }

  /** Every order of the mutexes is a leaf, and its table finds that no run can end. */
  private static SchedulesCertificate manyCases(int mutexes, int rounds) {
    String thread =
        IntStream.range(0, mutexes)
                .mapToObj("P_m%1$d.V_m%1$d."::formatted)
                .collect(Collectors.joining())
            + "P_a.P_a.V_a.V_a.".repeat(rounds)
            + "P_a.P_a";
    int length = 2 * mutexes + 4 * rounds + 2;
    int[] split = {-1};
    for (int m = 0; m < mutexes; m++) {
      split = ArrayUtils.addAll(new int[] {2 * m, length + 2 * m}, ArrayUtils.addAll(split, split));
    }
    return withoutClasses(thread, split);
  }

  /** Claims, in one stage, that two copies of a straight thread have no complete run. */
  private static SchedulesCertificate withoutClasses(String thread, int[] split) {
    SchedulesProblem problem =
        PvReader.read(
            Input.ofText("test.pv", "capacity a 2 " + Programs.copies(2, thread)), null, false);
    ControlFlow flow = new ControlFlow(problem);
    int[][] paths = {flow.actionsOf(0), flow.actionsOf(1)};
    int[] steps =
        IntStream.range(0, 2 * paths[0].length).filter(a -> flow.action(a).takes()).toArray();
    Runs runs =
        new Runs.Classes(
            List.of(new Branch(paths, List.of(new Stage(steps, split, new int[0][])))));
    return new SchedulesCertificate(
        problem, new SchedulesVerdict(BigInteger.ZERO, null), new SchedulesWitness(runs, null));
  }

  @Test
  void showCutsLongRunsUnlessAllIsAsked(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.json"), Certificates.text(Programs.solve("(P_a.V_a)*.P_last", 300)));
    assertThat(Cli.run("show", file).exits(0).out())
        .contains("--all shows")
        .doesNotContain("P(last)");
    assertThat(Cli.run("show", "--all", file).exits(0).out()).contains("P(last)");
  }

  @Test
  void agdaIsNotAskedToListCountlessEmptyPaths() {
    assertThatThrownBy(() -> Judges.claim(Programs.solve("(1 + 1)*.P_a", 100)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("ways through a thread");
  }
}
