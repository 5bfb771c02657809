package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.api.AtomicityQuery;
import org.tracecert.api.RaceAuditQuery;
import org.tracecert.api.RacePairQuery;
import org.tracecert.api.RacesQuery;

/** Every example about races and atomicity gets the same from the command line and from the API. */
class RacesFrontEndsTest {
  private static final Path REPORT = Path.of("examples/races/counter-report.txt");

  @Test
  void races() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path log : examples("races", ".std")) {
      for (String order : List.of("hb", "shb", "syncp")) {
        exits.add(assertAgree(RacesQuery.of(log).order(order), "races", log, "--order", order));
        exits.add(
            assertAgree(
                RaceAuditQuery.of(REPORT, log).order(order),
                "audit",
                REPORT,
                log,
                "--order",
                order));
      }
      exits.add(assertAgree(RacePairQuery.of(log, 1, 8), "races", log, "--pair", 1, 8));
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void atomicity() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path log : examples("atomicity", ".std")) {
      exits.add(assertAgree(AtomicityQuery.of(log), "atomicity", log));
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1);
  }
}
