package org.tracecert.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.locks.LockText.joined;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.engines.live.LiveAnswers;
import org.tracecert.questions.live.ProcessInstance;
import org.tracecert.questions.live.RunTreeUnfolding;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** The story of a run has limits of its own. */
class LiveShowLimitsTest {
  @Test
  void aStoryStopsAtTwoMillionLocksAndCutsItsLists(@TempDir Path folder) throws IOException {
    StringBuilder program = new StringBuilder("process main { call p0; here: skip }\n");
    for (int level = 0; level < 20; level++) {
      program.append("proc p%d { call p%d; call p%2$d }\n".formatted(level, level + 1));
    }
    program.append("proc p20 { spawn wide(%s) }\n".formatted(joined(999, "l0", ",")));
    program.append("lock l0\nprocess wide(%s) { skip }".formatted(joined(999, "w%d", ",")));
    LiveCertificate found = LiveAnswers.solve(program.toString(), "starves:main:here");
    List<ProcessInstance> run =
        RunTreeUnfolding.of(
            found.problem().program(), (LiveWitness.RunTree) found.witness(), 200_000);
    assertThat(run).hasSize(2_002);
    assertThat(run.get(0).fate()).isEqualTo(ProcessInstance.Fate.CUT);
    Path file = Files.writeString(folder.resolve("wide.json"), Certificates.text(found));
    assertThat(Cli.run("show", file).exits(0).out()).contains("l0, …)").hasSizeLessThan(30_000);
  }
}
