package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.SchedulesQuery;

/** Every PV example gets the same from the command line and from the API. */
class SchedulesFrontEndsTest {
  @Test
  void examplesWithEachOption() throws IOException {
    for (Path program : examples("schedules", ".pv")) {
      assertThat(assertAgree(SchedulesQuery.of(program), "schedules", program)).isZero();
      assertAgree(SchedulesQuery.of(program).unroll(1), "schedules", program, "--unroll", 1);
      assertAgree(SchedulesQuery.of(program).noDeadlocks(), "schedules", program, "--no-deadlocks");
    }
  }

  @Test
  void aLimitAndAMistake(@TempDir Path folder) throws IOException {
    Path flag = Path.of("examples/schedules/swiss-flag.pv");
    assertThat(
            assertAgree(SchedulesQuery.of(flag).maxStates(2), "schedules", flag, "--max-states", 2))
        .isEqualTo(3);
    Path bad = Files.writeString(folder.resolve("bad.pv"), "P(a)\n  .V(b)");
    assertThat(assertAgree(SchedulesQuery.of(bad), "schedules", bad)).isEqualTo(2);
  }
}
