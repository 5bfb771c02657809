package org.tracecert.certificates.reach.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.locks.LockText.joined;
import static org.tracecert.certificates.reach.check.ReachForgeries.firstThreadRuns;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockText;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.tests.support.Certificates;

/** The checker rejects each forgery by the right rule. */
class ReachForgeryTest {

  static Stream<ReachForgery> forgeries() {
    return Stream.of(
            ReachForgeries.falseRuns(),
            ReachForgeries.falseClosedSets(),
            ReachForgeries.undisciplined(),
            ReachForgeries.falseLists(),
            MalformedReach.all())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void rejects(ReachForgery forgery) {
    Certificates.assertRejected(forgery.rule(), forgery.json());
  }

  @Test
  void aThreadHoldsAtMostAThousandLocks() {
    Certificates.assertValid(withUnusedCall(1_000));
    Certificates.assertRejected("size", withUnusedCall(1_001));
  }

  @Test
  void namesAndNestingGoUpToTheirLimits() {
    String program =
        "lock %s\nthread T0 { x: skip }\nthread T1 { y: skip; %s%s }"
            .formatted("n".repeat(1_000), "loop { ".repeat(100), "}".repeat(100));
    assertThat(Certificates.assertValid(firstThreadRuns(LockText.program(program), 0)))
        .contains("can be reached");
  }

  @Test
  void aSpawnIsOneActionAndMayCreateLocks() {
    String program =
        "process q(l) { acq l }\nthread T0 { spawn q(new); x: skip }\nthread T1 { y: skip }";
    assertThat(Certificates.assertValid(firstThreadRuns(LockText.program(program), 1)))
        .contains("can be reached");
  }

  @Test
  void aRunThatPassesManyParametersManyTimes() {
    String parameters = joined(20_000, "l%d", ",");
    LockProgram program =
        LockText.program(
            "lock %s\nproc p(%1$s) { x: call p(%1$s) }\n".formatted(parameters)
                + "thread T0 { call p(%s) }\nthread T1 { y: skip }".formatted(parameters));
    assertThat(Certificates.assertValid(firstThreadRuns(program, 100))).contains("can be reached");
  }

  private static ReachCertificate withUnusedCall(int held) {
    ReachCertificate valid =
        firstThreadRuns(
            LockText.program("proc p { skip }\nthread T0 { x: skip }\nthread T1 { y: skip }"), 0);
    List<String> locks = IntStream.range(0, held).mapToObj(lock -> "l" + lock).toList();
    WholeCall call =
        new WholeCall(0, new Frame("p", List.of(), 0), locks, null, List.of(), new int[1][2]);
    return new ReachCertificate(
        valid.problem(), valid.verdict(), new Run(List.of(call), new int[0][]));
  }
}
