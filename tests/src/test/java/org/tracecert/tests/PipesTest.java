package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.Problem;
import org.tracecert.api.Tracecert;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** Two readers of one pipe would each get a part, and answer a question that nobody asked. */
@DisabledOnOs(OS.WINDOWS)
class PipesTest {
  private static final Path LOG = Path.of("examples/equivalence/before.std").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void standardInputHasManyNames() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String script = "cat \"$1\" | \"$0\" -cp \"$2\" org.tracecert.cli.Main equiv - /dev/fd/0";
    assertThat(
            Shell.run(folder, "sh", "-c", script, java, LOG, System.getProperty("java.class.path"))
                .exits(2)
                .err())
        .contains(":1:1: standard input can be read only once");
  }

  @Test
  void aNamedPipeIsReadOncePerQuestion() throws Exception {
    Path pipe = folder.resolve("pipe");
    Shell.run(folder, "mkfifo", pipe).exits(0);
    Path link = Files.createSymbolicLink(folder.resolve("link"), pipe);
    String relation = "examples/equivalence/buffer.rel";
    try (Task<Path> writer = Task.start(() -> Files.writeString(pipe, "w"))) {
      assertThatThrownBy(() -> Problem.equiv(pipe, link, relation))
          .hasMessage(link + ":1:1: a pipe can be read only once; name a file");
      writer.result();
    }
    try (Task<Path> writer = Task.start(() -> Files.write(pipe, Files.readAllBytes(LOG)))) {
      assertThat(Tracecert.solve(Problem.equiv(pipe, LOG)).verdict()).isEqualTo("equivalent");
      writer.result();
    }
  }

  @Test
  void aFileOrNothingMayBeNamedTwice() {
    Cli.run("equiv", LOG, LOG).exits(0);
    Cli.run("equiv", "/dev/null", "/dev/null").exits(0);
  }
}
