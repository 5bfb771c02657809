package org.tracecert.tests.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.tests.support.Certificates;

/** The checker rejects each forgery by the right rule. */
class ReachForgeryTest {

  static Stream<Forgery> forgeries() {
    return Stream.of(
            Forgeries.falseRuns(),
            Forgeries.falseClosedSets(),
            Forgeries.undisciplined(),
            Forgeries.falseLists(),
            Malformed.all())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void rejects(Forgery forgery) {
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
    assertThat(Certificates.assertValid(Programs.solve(Programs.read(program), "x", "y")))
        .contains("can be reached");
  }

  @Test
  void aSpawnIsOneActionAndMayCreateLocks() {
    String program =
        "process q(l) { acq l }\nthread T0 { spawn q(new); x: skip }\nthread T1 { y: skip }";
    assertThat(Certificates.assertValid(Programs.solve(Programs.read(program), "x", "y")))
        .contains("can be reached");
  }

  private static ReachCertificate withUnusedCall(int held) {
    ReachCertificate valid =
        Programs.solve(
            Programs.read("proc p { skip }\nthread T0 { x: skip }\nthread T1 { y: skip }"),
            "x",
            "y");
    List<String> locks = IntStream.range(0, held).mapToObj(lock -> "l" + lock).toList();
    WholeCall call =
        new WholeCall(0, new Frame("p", List.of(), 0), locks, null, List.of(), new int[1][2]);
    return new ReachCertificate(
        valid.problem(), valid.verdict(), new Run(List.of(call), new int[0][]));
  }
}
