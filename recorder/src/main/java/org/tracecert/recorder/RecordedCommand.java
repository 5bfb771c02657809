package org.tracecert.recorder;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command line that starts a JVM, to be run with the recorder.
 *
 * @param words {@code java} and its arguments
 * @param options those of the agent; its {@code out} is set for each run
 */
public record RecordedCommand(List<String> words, AgentOptions options) {
  /** How long a stopped program may take over its shutdown hooks. */
  private static final long GRACE_SECONDS = 5;

  private static final int MOST_RUNS = 1_000_000;

  /** Refuses a command that is not {@code java}. */
  public RecordedCommand {
    words = List.copyOf(words);
    String program =
        words.isEmpty() ? "" : new File(words.get(0)).getName().toLowerCase(Locale.ROOT);
    if (!List.of("java", "java.exe", "javaw.exe").contains(program)) {
      throw new IllegalArgumentException(
          "the command must start with java"
              + (words.isEmpty() ? "" : ", not " + words.get(0))
              + "; for Maven, Gradle or a script, give their JVM the option -javaagent");
    }
  }

  /** The name of a run's log in a folder. The numbers of up to {@code runs} runs sort as text. */
  public static String logName(int run, int runs) {
    String number = Integer.toString(run);
    int width = Math.max(3, Integer.toString(runs).length());
    return "run-" + "0".repeat(Math.max(0, width - number.length())) + number + ".std";
  }

  /**
   * Makes the folder ready for a number of runs. The logs of earlier runs are removed, since they
   * would be compared with the new ones; other files stay.
   *
   * @return the logs to write
   */
  public static List<Path> prepareFolder(Path folder, int runs) throws IOException {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("the number of runs must be from 1 to " + MOST_RUNS);
    }
    makeFolder(folder);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().matches("run-\\d{3,}\\.std")) {
          Files.delete(file);
        }
      }
    }
    return IntStream.rangeClosed(1, runs)
        .mapToObj(run -> folder.resolve(logName(run, runs)))
        .toList();
  }

  private static void makeFolder(Path folder) throws IOException {
    if (!folder.toFile().mkdirs() && !Files.isDirectory(folder)) {
      throw new IOException(
          folder + (Files.exists(folder) ? ": is not a folder" : ": cannot make this folder"));
    }
  }

  /**
   * How a run ended.
   *
   * @param timedOut whether it was stopped at its time limit
   */
  public record Ending(int exitCode, boolean timedOut) {}

  /**
   * Runs the program to its end. At the time limit, if this thread is interrupted, or if this JVM
   * is stopped, the program is stopped too and leaves its log so far.
   *
   * @param streams sets where the program's input and output go
   * @throws IOException if the program cannot be started, or leaves no log
   */
  public Ending run(Path log, @Nullable Duration limit, Consumer<ProcessBuilder> streams)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(withAgent(log));
    streams.accept(builder);
    prepareFile(log);
    Process program;
    try {
      program = builder.start();
    } catch (IOException e) {
      throw new IOException(
          words.get(0)
              + ": cannot start it: "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
    boolean ended =
        await(program, log, limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit));
    if (!Files.exists(log)) {
      throw new IOException(
          log
              + ": no log was written; "
              + words.get(0)
              + " ended with exit code "
              + program.exitValue());
    }
    return new Ending(program.exitValue(), !ended);
  }

  private List<String> withAgent(Path log) throws IOException {
    Path jar = AgentJar.find();
    if (jar.toString().contains("=")) {
      throw new IOException(jar + ": the JVM cannot load an agent whose path has = in it");
    }
    String out = log.toAbsolutePath().toString();
    AgentOptions all =
        new AgentOptions(out, options.includes(), options.atomic(), options.values());
    List<String> command = new ArrayList<>(words);
    command.add(1, "-javaagent:" + jar + "=" + all.text());
    return command;
  }

  private static void prepareFile(Path log) throws IOException {
    if (Files.isDirectory(log)) {
      throw new IOException(log + ": is a folder; one run needs a file");
    }
    makeFolder(Objects.requireNonNull(log.toAbsolutePath().getParent()));
    // An old log must not pass for this run's.
    if (Files.isRegularFile(log, java.nio.file.LinkOption.NOFOLLOW_LINKS)
        && !log.toFile().delete()) {
      throw new IOException(log + ": cannot replace this file");
    }
  }

  private static boolean await(Process program, Path log, long nanos) throws InterruptedException {
    Thread stopper = new Thread(() -> stop(program, log));
    try {
      Runtime.getRuntime().addShutdownHook(stopper);
      boolean ended = program.waitFor(nanos, TimeUnit.NANOSECONDS);
      stop(program, log);
      Runtime.getRuntime().removeShutdownHook(stopper);
      return ended;
    } catch (IllegalStateException shuttingDown) {
      stop(program, log);
      throw new InterruptedException("this JVM is being stopped");
    } catch (InterruptedException e) {
      stop(program, log);
      Runtime.getRuntime().removeShutdownHook(stopper);
      throw e;
    }
  }

  private static void stop(Process program, Path log) {
    // Through the handle, which leaves the program's output open for its last words.
    program.toHandle().destroy();
    program.onExit().completeOnTimeout(program, GRACE_SECONDS, TimeUnit.SECONDS).join();
    program.toHandle().destroyForcibly();
    program.onExit().join();
    if (Files.isRegularFile(log)) {
      dropPartialLine(log);
    }
  }

  /** A JVM that is killed while it writes may leave half a line. */
  private static void dropPartialLine(Path log) {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "rw")) {
      long end = file.length();
      while (end > 0) {
        file.seek(end - 1);
        if (file.read() == '\n') {
          break;
        }
        end--;
      }
      file.setLength(end);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
