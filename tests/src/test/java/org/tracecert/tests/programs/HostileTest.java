package org.tracecert.tests.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.Instruction;
import org.tracecert.certificates.programs.Model;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.Statement;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.tests.support.Cli;

/** Small certificates that would fill any heap if what they spell were written out. */
class HostileTest {
  @TempDir private Path folder;

  @Test
  void aSequenceNestedToTheLeftIsNotCopiedAtEachLevel() {
    int fences = 20_000;
    Statement program = new Statement.Do(0);
    for (int i = 1; i < fences; i++) {
      program = new Statement.Sequence(List.of(program, new Statement.Do(i)));
    }
    ProgramCertificate claim =
        new ProgramCertificate(
            new ProgramProblem(
                Model.SC, List.of(), Collections.nCopies(fences, new Instruction.Fence()), program),
            new ProgramVerdict(ProgramVerdict.Outcome.UNKNOWN, List.of()),
            new ProgramWitness(List.of(), new int[0], null));
    assertThat(Task.run(() -> Checker.check(claim))).contains("at least the 0 final states");
  }

  @Test
  void aLongInstructionIsShownInPart() throws IOException {
    String name = "v".repeat(150);
    String sum = String.join(" + ", Collections.nCopies(50, name));
    Path program = Files.writeString(folder.resolve("p.while"), "x := " + sum);
    Path certificate = folder.resolve("p.json");
    assertThat(Cli.run("run", program, "--cert", certificate).exits(0).out())
        .contains("vv...  (0)")
        .hasSizeLessThan(1000);
    assertThat(Cli.run("show", certificate, "--all").exits(0).out()).contains(sum);
  }
}
