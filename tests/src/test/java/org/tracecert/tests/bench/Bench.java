package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** What the benchmarks share: whole commands, timed from outside with the JVM's start included. */
public final class Bench {
  /** One run. The processor time and peak memory are NaN without GNU {@code time}. */
  public record Run(double seconds, double cpuSeconds, double peakMiB, int exit, Path output) {
    public String out() throws IOException {
      return Files.readString(output);
    }

    /** A figure counts only if the command gave the expected answer. */
    public Run expect(int code) throws IOException {
      if (exit != code) {
        throw new IllegalStateException("exit " + exit + ", not " + code + ": " + out());
      }
      return this;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.2f s (%.2f s CPU, %.0f MiB)", seconds, cpuSeconds, peakMiB);
    }
  }

  /** The exit code of a run that was stopped at its time limit. */
  public static final int TIMED_OUT = 124;

  private static final Path TIME = Path.of("/usr/bin/time");

  private Bench() {}

  /** A folder for generated inputs. */
  public static Path folder(String name) throws IOException {
    return Files.createDirectories(Path.of("target", "bench", name).toAbsolutePath());
  }

  /**
   * A peer's path from an environment variable. Without it, says that the comparison is left out.
   */
  public static Optional<String> peer(String variable) {
    Optional<String> path = Optional.ofNullable(System.getenv(variable));
    if (path.isEmpty()) {
      System.out.println(variable + " is not set, so that comparison is left out");
    }
    return path;
  }

  /** Runs tracecert through its launcher under a heap limit such as {@code 2g}. */
  public static Run tracecert(String heap, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("env", "TRACECERT_OPTS=-Xmx" + heap));
    command.add(System.getProperty("tracecert.launcher", "./tracecert"));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return run(command, Path.of("."), 600);
  }

  /** Runs a command in a folder, with both output streams going to {@link Run#output}. */
  public static Run run(List<String> command, Path folder, int limitSeconds)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("bench", ".out");
    Path usage = Files.createTempFile("bench", ".time");
    output.toFile().deleteOnExit();
    usage.toFile().deleteOnExit();
    List<String> full = new ArrayList<>();
    if (Files.isExecutable(TIME)) {
      full.addAll(List.of(TIME.toString(), "-q", "-f", "%U %S %M", "-o", usage.toString()));
    }
    full.addAll(command);
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(full)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    boolean ended = process.waitFor(limitSeconds, TimeUnit.SECONDS);
    double seconds = (System.nanoTime() - start) / 1e9;
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    String[] used = Files.readString(usage).trim().split(" ");
    boolean known = ended && used.length == 3;
    return new Run(
        seconds,
        known ? Double.parseDouble(used[0]) + Double.parseDouble(used[1]) : Double.NaN,
        known ? Double.parseDouble(used[2]) / 1024 : Double.NaN,
        ended ? process.exitValue() : TIMED_OUT,
        output);
  }

  /** The run with the median time. */
  public static Run median(int times, Callable<Run> measure) throws Exception {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      runs.add(measure.call());
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    return runs.get(times / 2);
  }
}
