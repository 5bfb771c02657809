package org.tracecert.certificates.live.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.locks.LockText.joined;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.locks.LockText;

/** The control graph that the checker builds, and the programs that it refuses for their size. */
class LiveGraphCheckerTest {
  private static ControlGraph graph(String program) {
    return ControlGraphBuilder.of(LockText.program(program));
  }

  private static void assertRefused(String program, String reason) {
    assertThatThrownBy(() -> graph(program))
        .isInstanceOf(Rejection.class)
        .hasMessageStartingWith(reason);
  }

  @Test
  void aSlotIsLiveUpToItsLastUse() {
    assertThat(graph("lock a, b\nprocess main { acq a; acq b; rel b; skip }").points())
        .extracting(point -> point.live().toString())
        .containsExactly("{0, 1}", "{1}", "{1}", "{}", "{}");
  }

  /** The two processes cross a and b, which can be kept unless they are sure to have one gate. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spawn pair(new)                                         | false
          spawn one(global); spawn two(global)                    | false
          spawn one(new); spawn two(new)                          | true
          spawn pair(new); spawn pair(new)                        | true
          loop { spawn pair(new) }                                | true
          call start; call start                                  | true
          spawn pair(new); either { spawn main } or { skip }      | true
          """)
  void aGateIsALockOfWhichThereIsOnlyOne(String main, boolean keepable) {
    String program =
        """
        lock a, b, global
        proc start { spawn pair(new) }
        process pair(g) { spawn one(g); spawn two(g) }
        process one(g) { acq g; acq a; acq b; rel b; rel a; rel g }
        process two(g) { acq g; acq b; acq a; rel a; rel b; rel g }
        process main { %s }
        """;
    assertThat(graph(program.formatted(main)).points().get(0).keepable().get(0))
        .isEqualTo(keepable);
  }

  @Test
  void aProcessSeesAThousandLocks() {
    assertThat(graph(OversizedPrograms.locksInView(0)).entries()).hasSize(2);
    assertRefused(
        OversizedPrograms.locksInView(1), "size: a process or procedure has too many locks");
  }

  @Test
  void aProcedureTakesAThousandLocks() {
    assertThat(graph(OversizedPrograms.parameters(0)).entries()).hasSize(2);
    assertRefused(
        OversizedPrograms.parameters(1), "size: a process or procedure has too many locks");
  }

  /** Main has the size 2,000,000. It passes the limit, and then fails at its first spawn. */
  @Test
  void theGraphCountsTheLocksThatArePassedOn() {
    String program =
        "lock %s\nprocess wide(x, y, z) { skip }\nprocess idle(own) { skip }\nproc p(l) { skip }\n"
                .formatted(joined(998, "l%d", ","))
            + "process main { spawn wide(new, new, new); call p(l0); "
            + "spawn idle(new); ".repeat(1_998)
            + "%s}";
    assertRefused(program.formatted("skip; ".repeat(995)), "size: a process or procedure");
    assertRefused(program.formatted("skip; ".repeat(996)), "size: the control graph");
  }

  @Test
  void theGraphCountsMoves() {
    assertRefused(OversizedPrograms.moves(), "size: the control graph");
  }

  @Test
  void theStacksCountTheirLocks() {
    assertThat(graph(OversizedPrograms.stacks(0)).points()).hasSize(2_999);
    assertRefused(OversizedPrograms.stacks(1), "size: there are too many stacks");
  }

  @Test
  void theStacksCountMoves() {
    assertRefused(OversizedPrograms.movesUnderStacks(), "size: there are too many stacks");
  }
}
