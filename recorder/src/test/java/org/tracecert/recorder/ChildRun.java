package org.tracecert.recorder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a program has printed, its exit code, and its log if it was recorded. */
record ChildRun(int exit, String out, String err, List<LoggedEvent> events) {
  static final String SAMPLES = "org.tracecert.recorder.samples.";

  static AgentOptions samples(boolean values, String... atomic) {
    return new AgentOptions(null, List.of(SAMPLES), List.of(atomic), values);
  }

  static ChildRun recorded(Path folder, List<String> command, AgentOptions options)
      throws Exception {
    Path log = folder.resolve("a, 100%.std");
    int exit =
        new RecordedCommand(command, options)
            .run(log, null, builder -> redirect(builder, folder))
            .exitCode();
    return new ChildRun(
        exit,
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")),
        LoggedEvent.read(log));
  }

  static ChildRun plain(Path folder, List<String> command) throws Exception {
    int exit = redirect(new ProcessBuilder(command), folder).start().waitFor();
    return new ChildRun(
        exit,
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")),
        List.of());
  }

  static ProcessBuilder redirect(ProcessBuilder builder, Path folder) {
    return builder
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile());
  }

  /** The events, in brief, whose operand holds the text. */
  List<String> about(String text) {
    return events.stream()
        .filter(event -> event.operand().contains(text))
        .map(LoggedEvent::brief)
        .toList();
  }
}
