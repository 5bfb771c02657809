package org.tracecert.tests.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.recorder.AgentJar;
import org.tracecert.recorder.Jvms;
import org.tracecert.tests.record.samples.Stage;

/** Records the scenes of the package {@code samples}. */
final class RecordedScenes {
  static final String SAMPLES = "org.tracecert.tests.record.samples.";
  static final String ALL_JVMS = "org.tracecert.recorder.Jvms#all";

  private RecordedScenes() {}

  /** Plays each scene of the groups some times, in one JVM. Its logs go to FOLDER/GROUP/SCENE. */
  static void play(Path java, Path folder, int runs, String... groups) throws Exception {
    String includes =
        Stream.of(
                SAMPLES, "org.apache.commons.pool2.", "com.google.common.", "com.github.benmanes.")
            .map(prefix -> "include=" + prefix)
            .collect(Collectors.joining(","));
    List<String> command =
        Jvms.command(
            java,
            "-javaagent:" + AgentJar.find() + "=" + includes,
            Stage.class.getName(),
            folder.toString(),
            Integer.toString(runs));
    command.addAll(List.of(groups));
    Path output = folder.resolve("output");
    Process stage =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(stage.waitFor()).as(Files.readString(output)).isZero();
    } finally {
      stage.destroyForcibly();
    }
    assertThat(Files.readString(output)).doesNotContain("tracecert: warning");
  }

  /** The folders of a group's scenes, or the logs of a scene. */
  static List<Path> within(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found = files.sorted().toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }
}
