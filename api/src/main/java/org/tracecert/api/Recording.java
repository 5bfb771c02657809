package org.tracecert.api;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.AgentOptions;
import org.tracecert.recorder.RecordedBlock;
import org.tracecert.recorder.RecordedCommand;

/**
 * Records Java code as a log: a program in a JVM of its own, as the command {@code record} does, or
 * a {@link #block} of this JVM. Each option returns a new recording.
 */
public final class Recording {
  private final RecordedCommand command;
  private final @Nullable Duration timeout;

  private Recording(
      List<String> words,
      List<String> includes,
      List<String> atomic,
      boolean values,
      @Nullable Duration timeout) {
    try {
      command = new RecordedCommand(words, new AgentOptions(null, includes, atomic, values));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    this.timeout = timeout;
  }

  /** Code to record, which may throw. */
  @FunctionalInterface
  public interface Block<E extends Exception> {
    void run() throws E;
  }

  /**
   * Runs the block, and logs it with the threads and tasks that it starts. This JVM must have the
   * recorder as its {@code -javaagent}, without {@code out=}. A block that throws leaves its log
   * too.
   *
   * @return the log
   * @throws BadInputException if the agent is absent or busy, or the log cannot be written
   */
  public static <E extends Exception> Path block(Path log, Block<E> block) throws E {
    RecordedBlock recording;
    try {
      recording = RecordedBlock.begin(log);
    } catch (IOException | IllegalStateException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    try (recording) {
      block.run();
    }
    return log;
  }

  /** A recording of a command, which is {@code java} and its arguments. */
  public static Recording of(List<String> command) {
    return new Recording(command, List.of(), List.of(), false, null);
  }

  /** A recording of a command, which is {@code java} and its arguments. */
  public static Recording of(String... command) {
    return of(List.of(command));
  }

  /** Records only the classes whose names start in one of these ways. */
  public Recording include(String... prefixes) {
    AgentOptions options = command.options();
    return new Recording(
        command.words(),
        joined(options.includes(), prefixes),
        options.atomic(),
        options.values(),
        timeout);
  }

  /** Makes a block of each run of the methods that match, such as {@code Account.*}. */
  public Recording atomic(String... patterns) {
    AgentOptions options = command.options();
    return new Recording(
        command.words(),
        options.includes(),
        joined(options.atomic(), patterns),
        options.values(),
        timeout);
  }

  /** Logs the value of each read and write. */
  public Recording values() {
    AgentOptions options = command.options();
    return new Recording(command.words(), options.includes(), options.atomic(), true, timeout);
  }

  /** Stops a run after this long, and keeps its log. */
  public Recording timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new BadInputException("the time limit must be positive");
    }
    AgentOptions options = command.options();
    return new Recording(
        command.words(), options.includes(), options.atomic(), options.values(), limit);
  }

  private static List<String> joined(List<String> earlier, String[] later) {
    return Stream.concat(earlier.stream(), Stream.of(later)).toList();
  }

  /**
   * Runs the program once, with an empty input.
   *
   * @throws BadInputException if it cannot be started, or leaves no log
   */
  public RecordedRun run(Path log) throws InterruptedException {
    Path input = null;
    Path output = null;
    try {
      input = Files.createTempFile("tracecert", ".in");
      output = Files.createTempFile("tracecert", ".out");
      return run(log, input.toFile(), output.toFile());
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    } finally {
      Stream.of(input, output).filter(Objects::nonNull).map(Path::toFile).forEach(File::delete);
    }
  }

  private RecordedRun run(Path log, File input, File output)
      throws IOException, InterruptedException {
    RecordedCommand.Ending ending =
        command.run(
            log,
            timeout,
            program ->
                program.redirectInput(input).redirectOutput(output).redirectErrorStream(true));
    String printed = new String(Files.readAllBytes(output.toPath()), Charset.defaultCharset());
    return new RecordedRun(log, ending.exitCode(), printed, ending.timedOut());
  }

  /** Runs the program several times. The logs replace those of earlier runs in the folder. */
  public List<RecordedRun> runs(int count, Path folder) throws InterruptedException {
    List<Path> logs;
    try {
      logs = RecordedCommand.prepareFolder(folder, count);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    List<RecordedRun> runs = new ArrayList<>();
    for (Path log : logs) {
      runs.add(run(log));
    }
    return runs;
  }
}
