package org.tracecert.tests.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.api.BadInputException;
import org.tracecert.api.RecordedRun;
import org.tracecert.api.Recording;
import org.tracecert.recorder.Jvms;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** The command {@code record}, and the same through the library. */
@Timeout(120)
class RecordCommandTest {
  private static final String SAMPLES = "org.tracecert.recorder.samples.";

  @TempDir Path folder;

  /** In a JVM of its own, because the program prints to the streams of the process. */
  private Cli record(String options, String... program) throws Exception {
    List<String> command =
        Jvms.command(Jvms.current(), "org.tracecert.cli.Main", "record", "--include", SAMPLES);
    command.addAll(List.of((options + " --").split(" ")));
    command.addAll(Jvms.command(Jvms.current(), program));
    return Shell.run(folder, command.toArray());
  }

  @Test
  void runsReplaceTheFoldersOldLogsAndKeepTheProgramsExitCode() throws Exception {
    Path runs = Files.createDirectory(folder.resolve("runs"));
    Files.writeString(runs.resolve("run-009.std"), "old");
    Files.writeString(runs.resolve("notes.txt"), "mine");
    Cli result = record("--out runs --compare", SAMPLES + "Endings", "exit").exits(7);

    assertThat(result.out()).startsWith("grouped").contains("checked");
    assertThat(runs.toFile().list())
        .containsExactlyInAnyOrder("notes.txt", "run-001.std", "run-002.std");
  }

  @Test
  void theCommandAndTheLibraryWriteTheSameLog() throws Exception {
    Cli result =
        record("--out new/command.std --values --atomic *.deposit", SAMPLES + "Names").exits(0);
    RecordedRun run =
        Recording.of(Jvms.command(Jvms.current(), SAMPLES + "Names"))
            .include(SAMPLES)
            .values()
            .atomic("*.deposit")
            .run(folder.resolve("library.std"));

    assertThat(result.out() + result.err() + run.output()).isEmpty();
    assertThat(run.log())
        .hasSameTextualContentAs(folder.resolve("new/command.std"))
        .content()
        .contains("|begin(", "|2\n");
  }

  @Test
  void aDeadlockIsStoppedAtTheTimeLimit() throws Exception {
    RecordedRun run =
        Recording.of(Jvms.command(Jvms.current(), SAMPLES + "Endings", "deadlock"))
            .include(SAMPLES)
            .timeout(Duration.ofSeconds(5))
            .run(folder.resolve("stuck.std"));

    assertThat(run.timedOut()).isTrue();
    assertThat(run.exitCode()).isNotZero();
    assertThat(run.output()).isEqualToIgnoringNewLines("stuck");
    Cli.run("classes", run.log(), "--strict").exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "--out LOG -- mvn test, must start with java",
    "--out LOG --runs 0 -- java Main, the number of runs",
    "--out LOG --include com.shop.* -- java Main, the start of a class's name",
    "--out - -- java Main, needs a file",
    "--out . -- java Main, is a folder",
    "--out pom.xml --runs 2 -- java Main, is not a folder",
    "--out LOG -- missing/java Main, cannot start it",
    "--out LOG, Missing required parameter"
  })
  void aMistakeIsNamed(String arguments, String cause) {
    Stream<Object> words =
        Stream.of(("record " + arguments).split(" "))
            .map(word -> word.equals("LOG") ? folder.resolve("log") : word);

    assertThat(Cli.run(words.toArray()).exits(2).err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aJvmThatDoesNotStartLeavesNoLog() throws IOException {
    Path log = Files.writeString(folder.resolve("log.std"), "old");

    assertThatThrownBy(() -> Recording.of(Jvms.current().toString(), "-Xunknown").run(log))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no log was written");
    assertThat(log).doesNotExist();
  }

  @Test
  void aBlockNeedsTheAgent() {
    assertThatThrownBy(() -> Recording.block(folder.resolve("block.std"), () -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("-javaagent");
  }
}
