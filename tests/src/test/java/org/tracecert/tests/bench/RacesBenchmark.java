package org.tracecert.tests.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Times {@code races} and {@code atomicity} in a 2 GiB heap. {@code RAPID_CLASSPATH} names RAPID's
 * classes. The arguments choose among {@code random}, {@code guarded}, {@code dense} and {@code
 * jigsaw}.
 */
public final class RacesBenchmark {
  private static final int EVENTS = 10_000_000;
  private static final int THREADS = 16;
  private static final int RAPID_SECONDS = 300;
  private static final String HEAP = "2g";
  private static final Path DATA =
      Path.of(System.getProperty("tracecert.shared", "../shared"), "data");

  private RacesBenchmark() {}

  public static void main(String[] shapes) throws Exception {
    Optional<String> rapid = Bench.peer("RAPID_CLASSPATH");
    for (String shape :
        shapes.length == 0 ? List.of("random", "guarded", "dense", "jigsaw") : List.of(shapes)) {
      System.out.println(shape);
      if (shape.equals("jigsaw")) {
        jigsaw();
      } else {
        generated(shape, rapid);
      }
    }
  }

  private static void generated(String shape, Optional<String> rapid) throws Exception {
    Path tenth = generate(shape, EVENTS / 10);
    Path full = generate(shape, EVENTS);
    int exit = shape.equals("guarded") ? 0 : 1;
    for (String order : List.of("hb", "shb")) {
      Bench.Run small = races(tenth, exit, "--order", order);
      Bench.Run large = races(full, exit, "--order", order);
      System.out.printf(
          "  %s%n    1 million events: %s%n    10 million events: %s%n",
          large.out().lines().findFirst().orElseThrow(), small, large);
      if (rapid.isPresent()) {
        String detector = order.toUpperCase(Locale.ROOT) + "Epoch";
        List<String> command =
            List.of(
                "java", "-Xmx8g", "-cp", rapid.get(), detector, "-f", "std", "-p", full.toString());
        Bench.Run theirs = Bench.run(command, Path.of("."), RAPID_SECONDS).expect(0);
        System.out.printf(
            "    RAPID %s: %s, %.1f times as long%n",
            detector, theirs, theirs.seconds() / large.seconds());
      }
    }
    System.out.println("  syncp, 1 million events: " + races(tenth, exit));
    System.out.println(
        "  atomicity, 10 million events: " + Bench.tracecert(HEAP, "atomicity", full).expect(0));
  }

  private static void jigsaw() throws Exception {
    if (!Files.isDirectory(DATA)) {
      System.out.println("  ../shared is absent, so this is left out");
      return;
    }
    System.out.println("  syncp: " + races(DATA.resolve("traces/jigsaw.data"), 1));
    Path injected = DATA.resolve("races/injected");
    for (String line : Files.readAllLines(injected.resolve("pairs.tsv"))) {
      String[] row = line.split("\t", -1);
      if (row[0].startsWith("jigsaw")) {
        System.out.println(
            "  --pair, "
                + row[0]
                + ": "
                + races(injected.resolve(row[0]), 1, "--pair", row[1], row[2]));
      }
    }
  }

  private static Bench.Run races(Path log, int exit, Object... options) throws Exception {
    Object[] command = Stream.concat(Stream.of("races", log), Arrays.stream(options)).toArray();
    return Bench.median(3, () -> Bench.tracecert(HEAP, command).expect(exit));
  }

  private static Path generate(String shape, int events) throws IOException {
    Path file = Bench.folder("races").resolve(shape + "-" + events + ".std");
    if (Files.exists(file)) {
      return file;
    }
    if (shape.equals("random")) {
      RandomRun run = new RandomRun(events, THREADS, false);
      run.write(file, run.asRecorded());
      return file;
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      if (shape.equals("guarded")) {
        guarded(events, out);
      } else {
        dense(events, out);
      }
    }
    return file;
  }

  /** Each of 64 locks guards its own variables, and each section is a block. */
  private static void guarded(int events, Writer out) throws IOException {
    Random random = new Random(1);
    int[] held = new int[THREADS];
    int[] step = new int[THREADS];
    BitSet taken = new BitSet();
    for (int written = 0; written < events || !taken.isEmpty(); ) {
      int thread = random.nextInt(THREADS);
      if (step[thread] == 0) {
        held[thread] = random.nextInt(64);
        if (taken.get(held[thread]) || written >= events) {
          continue;
        }
        taken.set(held[thread]);
      }
      String variable = "(V" + (64 * random.nextInt(800) + held[thread]) + ")";
      String action =
          switch (step[thread]) {
            case 0 -> "begin()";
            case 1 -> "acq(L" + held[thread] + ")";
            case 8 -> "rel(L" + held[thread] + ")";
            case 9 -> "end()";
            default -> (random.nextInt(3) == 0 ? "w" : "r") + variable;
          };
      out.write("T" + thread + "|" + action + "|" + step[thread] + "\n");
      written++;
      step[thread] = (step[thread] + 1) % 10;
      taken.set(held[thread], step[thread] != 0);
    }
  }

  /** No lock at all, and few variables, so that many events are racy. */
  private static void dense(int events, Writer out) throws IOException {
    Random random = new Random(1);
    for (int event = 0; event < events; event++) {
      String op = random.nextInt(3) == 0 ? "|w(V" : "|r(V";
      out.write(
          "T"
              + random.nextInt(THREADS)
              + op
              + random.nextInt(1000)
              + ")|"
              + random.nextInt(100)
              + "\n");
    }
  }
}
