package org.tracecert.tests.live;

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
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.live.Instance;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.engines.live.Unfolding;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** Short programs with a large control graph or run. Engine and checker draw the same line. */
class LiveLimitsTest {
  /** It has no rule, so the start alone is a winning strategy. */
  private static final String STUCK = "state stuck priority 1";

  private static final LiveCertificate NONE = Live.solve("process main { skip }", STUCK);

  private static String joined(int count, String format, String separator) {
    return IntStream.range(0, count)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(separator));
  }

  private static void assertWithin(String program) {
    assertThat(Live.found(program, STUCK)).isFalse();
  }

  private static void assertPast(String program, String limit) {
    assertThat(Certificates.assertRejected("size", ForgeryTest.about(NONE, program, STUCK)))
        .contains(limit);
    assertThatThrownBy(() -> LiveEngine.solve(Live.problem(program, STUCK), Budget.unlimited()))
        .isInstanceOf(LimitReached.class);
  }

  @Test
  void aProcessSeesAThousandLocks() {
    String program = "lock %s\nprocess main { spawn p(new) }\nprocess p(own) { skip }";
    assertWithin(program.formatted(joined(999, "l%d", ",")));
    assertPast(program.formatted(joined(1_000, "l%d", ",")), "too many locks");
  }

  @Test
  void aProcedureTakesAThousandLocks() {
    String program = "lock a\nprocess main { call p(%s) }\nproc p(%s) { skip }";
    assertWithin(program.formatted(joined(1_000, "a", ","), joined(1_000, "l%d", ",")));
    assertPast(
        program.formatted(joined(1_001, "a", ","), joined(1_001, "l%d", ",")), "too many locks");
  }

  /** Each spawn counts 1,000, the call 2, each end 1, and each skip 1. */
  @Test
  void theGraphCountsTheLocksThatArePassedOn() {
    String program =
        "lock "
            + joined(998, "l%d", ",")
            + "\nprocess idle(own) { skip }\nproc p(l) { skip }\nprocess main { call p(l0); "
            + "spawn idle(new); ".repeat(1_999)
            + "%s }";
    assertWithin(program.formatted("skip; ".repeat(993)));
    assertPast(program.formatted("skip; ".repeat(994)), "control graph");
  }

  /** The 20 copies have 1,100 points each, but most branches are a move at 100 of them. */
  @Test
  void theGraphCountsMoves() {
    String body =
        "either { ".repeat(99) + "either " + joined(1_000, "{ skip }", " or ") + " }".repeat(99);
    assertPast(
        "lock %s\nproc p(l) { %s }\nprocess main { %s }"
            .formatted(joined(20, "l%d", ","), body, joined(20, "call p(l%d)", ";")),
        "control graph");
  }

  /** Taking 999 locks counts 499,500, each later point 1,000, and each earlier one 1. */
  @Test
  void theStacksCountTheirLocks() {
    String program =
        "lock %s\nprocess main { %%s%s; %s }"
            .formatted(
                joined(999, "l%d", ","), joined(999, "acq l%d", ";"), "skip; ".repeat(1_499));
    assertWithin(program.formatted("skip; ".repeat(500)));
    assertPast(program.formatted("skip; ".repeat(501)), "stacks");
  }

  /** Each of 1,024 stacks meets 2,000 moves. */
  @Test
  void theStacksCountMoves() {
    assertPast(
        "lock %s\nprocess main { %s; either %s }"
            .formatted(
                joined(10, "l%d", ","),
                joined(10, "either { acq l%d } or { skip }", ";"),
                joined(2_000, "{ skip }", " or ")),
        "stacks");
  }

  @Test
  void aStoryStopsAtTwoMillionLocksAndCutsItsLists(@TempDir Path folder) throws IOException {
    StringBuilder program = new StringBuilder("process main { call p0; here: skip }\n");
    for (int level = 0; level < 20; level++) {
      program.append("proc p%d { call p%d; call p%2$d }\n".formatted(level, level + 1));
    }
    program.append("proc p20 { spawn wide(%s) }\n".formatted(joined(999, "l0", ",")));
    program.append("lock l0\nprocess wide(%s) { skip }".formatted(joined(999, "w%d", ",")));
    LiveCertificate found = Live.solve(program.toString(), "starves:main:here");
    List<Instance> run =
        Unfolding.of(found.problem().program(), (LiveWitness.RunTree) found.witness(), 200_000);
    assertThat(run).hasSize(2_002);
    assertThat(run.get(0).fate()).isEqualTo(Instance.Fate.CUT);
    Path file = Files.writeString(folder.resolve("wide.json"), Certificates.text(found));
    assertThat(Cli.run("show", file).exits(0).out()).contains("l0, …)").hasSizeLessThan(30_000);
  }
}
