package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.tracecert.api.ClassesQuery;
import org.tracecert.api.RecordedRun;
import org.tracecert.api.Recording;
import org.tracecert.recorder.AgentJar;
import org.tracecert.recorder.Jvms;

/**
 * The recorder's rate, memory and slowdown, and 100 runs of the example. Arguments choose parts.
 */
public final class RecordBenchmark {
  private static final String SAMPLES = "org.tracecert.tests.record.samples.";
  private static final String INCLUDES =
      "include="
          + SAMPLES
          + ",include=org.apache.commons.pool2.,include=com.google.common.,include=com.github.benmanes.";
  private static final int ROUNDS = 1_000_000;

  /** A run of a program that prints how long its work took. */
  private record Measured(double seconds, long events, double peakMiB) {}

  private RecordBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        arguments.length == 0 ? List.of("rate", "memory", "libraries", "runs") : List.of(arguments);
    if (parts.contains("rate")) {
      rate("bank", 1, ROUNDS, "");
      rate("bank", 4, ROUNDS, "");
      rate("bank", 64, ROUNDS, "");
      rate("bank", 4, ROUNDS, ",values");
      rate("objects", 4, ROUNDS, "");
      rate("tasks", 2, ROUNDS, "");
    }
    if (parts.contains("memory")) {
      rate("objects", 4, ROUNDS / 2, "");
      rate("objects", 4, 5 * ROUNDS, "");
    }
    if (parts.contains("libraries")) {
      slowdown("pool", 20_000);
      slowdown("guava", 100_000);
      slowdown("caffeine", 200_000);
    }
    if (parts.contains("runs")) {
      runsOfTheExample();
    }
  }

  private static Measured measure(String agentOptions, String program, Object... arguments)
      throws Exception {
    Path log = Bench.folder("record").resolve("run.std");
    List<String> command = new ArrayList<>(List.of(Jvms.current().toString(), "-Xmx2g"));
    if (agentOptions != null) {
      command.add("-javaagent:" + AgentJar.find() + "=out=" + log + "," + INCLUDES + agentOptions);
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), SAMPLES + program));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Bench.Run run = Bench.run(command, Path.of("."), 600).expect(0);
    long events = 0;
    if (agentOptions != null) {
      try (Stream<String> lines = Files.lines(log)) {
        events = lines.count();
      }
      Files.delete(log);
    }
    return new Measured(Long.parseLong(run.out().strip()) / 1e9, events, run.peakMiB());
  }

  private static void rate(String kind, int threads, int rounds, String options) throws Exception {
    Measured run = measure(options, "Workload", kind, threads, rounds);
    System.out.printf(
        Locale.ROOT,
        "%s%s, %d threads: %,d events, %.1f million a second, %.0f MiB%n",
        kind,
        options,
        threads,
        run.events(),
        run.events() / run.seconds() / 1e6,
        run.peakMiB());
  }

  private static void slowdown(String library, int operations) throws Exception {
    Measured plain = measure(null, "LibraryScenes", library, operations);
    Measured recorded = measure("", "LibraryScenes", library, operations);
    System.out.printf(
        Locale.ROOT,
        "%s, 4 x %,d operations: %.2f s plain, %.2f s recorded (%.0f times), %,d events, %.1f million a second%n",
        library,
        operations,
        plain.seconds(),
        recorded.seconds(),
        recorded.seconds() / plain.seconds(),
        recorded.events(),
        recorded.events() / recorded.seconds() / 1e6);
  }

  private static void runsOfTheExample() throws Exception {
    Path classes = Bench.folder("record/bank");
    javax.tools.ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-d", classes.toString(), "examples/record/Bank.java");
    for (String mode : List.of("separate", "joint")) {
      Path folder = Bench.folder("record/" + mode);
      long start = System.nanoTime();
      List<RecordedRun> runs =
          Recording.of(Jvms.current().toString(), "-cp", classes.toString(), "Bank", mode)
              .runs(100, folder);
      double seconds = (System.nanoTime() - start) / 1e9;
      Set<String> texts = new HashSet<>();
      for (RecordedRun run : runs) {
        texts.add(Files.readString(run.log()));
      }
      System.out.printf(
          Locale.ROOT,
          "Bank %s: 100 runs in %.0f s, %d different logs, %d classes%n",
          mode,
          seconds,
          texts.size(),
          ClassesQuery.of(folder).answer().classes().size());
    }
  }
}
