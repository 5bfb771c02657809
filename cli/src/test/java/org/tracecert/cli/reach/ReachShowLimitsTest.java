package org.tracecert.cli.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.locks.LockText.joined;
import static org.tracecert.certificates.reach.check.ReachForgeries.firstThreadRuns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** A short certificate must not make a long listing. */
class ReachShowLimitsTest {
  @Test
  void showCutsTheLocksThatItRepeatsAtEachStep(@TempDir Path folder) throws IOException {
    String parameters = joined(2_000, "l%d", ",");
    LockProgram program =
        ReachAnswers.read(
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
}
