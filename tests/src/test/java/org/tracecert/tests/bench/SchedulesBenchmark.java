package org.tracecert.tests.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.schedules.PvPrograms;

/**
 * Measures {@code schedules}, with checking and within 2 GiB. The arguments choose among {@code
 * small}, {@code philosophers}, {@code random} and {@code spin}; without any, all run. The variable
 * {@code SPIN} names SPIN's executable, which also needs {@code gcc}, 4 GiB and a few minutes.
 */
public final class SchedulesBenchmark {
  private static final Pattern CLASSES = Pattern.compile("\"checked\":true,\"classes\":(\\d+)");
  private static final Pattern STORED = Pattern.compile("(\\S+) states, stored");
  private static final int SPIN_PHILOSOPHERS = 12;

  private SchedulesBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        arguments.length == 0
            ? List.of("small", "philosophers", "random", "spin")
            : List.of(arguments);
    if (parts.contains("small")) {
      small();
    }
    if (parts.contains("philosophers")) {
      for (int n : new int[] {14, 18}) {
        System.out.println(n + " philosophers: " + philosophers(n, null));
        System.out.println(
            n + " philosophers, shuffled and renamed: " + philosophers(n, new Random(n)));
      }
    }
    if (parts.contains("random")) {
      random(1);
      random(2);
    }
    String spin = parts.contains("spin") ? Bench.peer("SPIN").orElse(null) : null;
    if (spin != null) {
      sideBySide(spin);
    }
  }

  /** Short programs with very many classes. Each has 5 s, except that 20 threads have a minute. */
  private static void small() throws Exception {
    String section = "P(m).V(m)";
    String pooled = "capacity s 2 " + PvPrograms.copies(10, "P(s).P(a).V(a).P(b).V(b).V(s)");
    counted(
        "2 threads of 15 sections",
        PvPrograms.copies(2, (section + ".").repeat(15) + "1"),
        "155117520");
    counted("12 threads on one mutex", PvPrograms.copies(12, section), "479001600");
    counted("20 threads on one mutex", PvPrograms.copies(20, section), "2432902008176640000");
    counted(
        "10 threads on two mutexes",
        PvPrograms.copies(10, "P(a).V(a).P(b).V(b)"),
        "13168189440000");
    counted("10 threads on two mutexes, within a pool of 2", pooled, "1857945600");
    String buffer =
        "capacity empty 3 capacity full 0 "
            + PvPrograms.copies(5, "(P(empty).P(m).V(m).V(full))* | (P(full).P(m).V(m).V(empty))*");
    System.out.println("5 producers and 5 consumers: " + count(buffer).expect(0));
  }

  private static void counted(String name, String program, String classes) throws Exception {
    Bench.Run run = count(program).expect(0);
    if (!find(CLASSES, run).equals(classes)) {
      throw new IllegalStateException("a wrong count: " + run.out());
    }
    System.out.println(name + ": " + classes + " classes, " + run);
  }

  private static Bench.Run count(String program) throws Exception {
    Path file = Files.writeString(Bench.folder("schedules").resolve("program.pv"), program);
    return Bench.tracecert("2g", "schedules", "--json", "--timeout", 60, file);
  }

  private static Bench.Run philosophers(int n, @Nullable Random random) throws Exception {
    String program = PvPrograms.philosophers(n, random);
    Bench.Run run = Bench.median(3, () -> count(program).expect(0));
    if (!find(CLASSES, run).equals(String.valueOf((1 << n) - 2))) {
      throw new IllegalStateException("a wrong count: " + run.out());
    }
    return run;
  }

  private static void random(int capacity) throws Exception {
    for (int seed = 1; seed <= 5; seed++) {
      Bench.Run run = count(PvPrograms.straight(new Random(seed), 8, 3, 10, capacity));
      String result = run.exit() == 0 ? find(CLASSES, run) + " classes" : run.out().strip();
      System.out.println(
          "8 threads of 3 sections, 10 resources of capacity up to "
              + capacity
              + ", seed "
              + seed
              + ": "
              + result
              + ", "
              + run);
    }
  }

  /** Only SPIN's search counts, not its code generation or the C compiler. */
  private static void sideBySide(String spin) throws Exception {
    Path folder = Bench.folder("schedules");
    Files.writeString(folder.resolve("model.pml"), promela(SPIN_PHILOSOPHERS));
    Bench.run(List.of(spin, "-a", "model.pml"), folder, 60).expect(0);
    Bench.run(
            List.of("gcc", "-O2", "-DSAFETY", "-DNOFAIR", "-DMEMLIM=8000", "-o", "pan", "pan.c"),
            folder,
            120)
        .expect(0);
    System.out.println("load before: " + load());
    // -E goes on past the deadlock, so that the search is full; -w26 sizes the hash table.
    Bench.Run theirs =
        Bench.run(List.of(folder.resolve("pan").toString(), "-E", "-n", "-w26"), folder, 900)
            .expect(0);
    String log = theirs.out();
    if (!log.contains("+ Partial Order Reduction")
        || !log.contains("errors: 0")
        || log.contains("Search not completed")
        || log.contains("too small")) {
      throw new IllegalStateException("SPIN's search was not full: " + log);
    }
    Bench.Run ours = philosophers(SPIN_PHILOSOPHERS, null);
    System.out.println("load after: " + load());
    System.out.println(
        "SPIN: " + find(STORED, theirs) + " states, " + theirs + "; tracecert: " + ours);
    System.out.printf(
        Locale.ROOT,
        "ratio: %.0f by the clock, %.0f by CPU time%n",
        theirs.seconds() / ours.seconds(),
        theirs.cpuSeconds() / ours.cpuSeconds());
  }

  /** One variable per fork, and one indivisible statement per P or V. */
  private static String promela(int n) {
    StringBuilder model = new StringBuilder();
    for (int i = 0; i < n; i++) {
      model.append("byte r" + i + " = 1;\n");
    }
    for (int i = 0; i < n; i++) {
      model.append(
          "active proctype t%1$s() { d_step { r%1$s > 0; r%1$s-- }; d_step { r%2$s > 0; r%2$s-- }; r%1$s++; r%2$s++ }\n"
              .formatted(i, (i + 1) % n));
    }
    return model.toString();
  }

  private static double load() {
    return ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
  }

  private static String find(Pattern pattern, Bench.Run run) throws IOException {
    Matcher matcher = pattern.matcher(run.out());
    if (!matcher.find()) {
      throw new IllegalStateException("unexpected output: " + run.out());
    }
    return matcher.group(1);
  }
}
