package org.tracecert.engines.schedules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;

/** PV programs for tests and benchmarks. */
public final class PvPrograms {
  public static final String SWISS_FLAG = "P(a).P(b).V(b).V(a) | P(b).P(a).V(a).V(b)";

  private PvPrograms() {}

  public static SchedulesCertificate solve(String text) {
    return solve(text, null);
  }

  public static SchedulesCertificate solve(String text, @Nullable Integer unroll) {
    return SchedulesEngine.solve(
        PvReader.read(Input.ofText("test.pv", text), unroll, true), new Budget(null, 2_000_000L));
  }

  public static String copies(int count, String thread) {
    return String.join(" | ", Collections.nCopies(count, thread));
  }

  /** The philosophers; with a random source, in any order and with other names for the forks. */
  public static String philosophers(int n, @Nullable Random random) {
    List<String> forks = new ArrayList<>(IntStream.range(0, n).mapToObj(i -> "a" + i).toList());
    if (random != null) {
      forks.replaceAll(name -> "r" + random.nextInt(1000) + name);
      Collections.shuffle(forks, random);
    }
    List<String> threads = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      threads.add(
          "P(%1$s).P(%2$s).V(%1$s).V(%2$s)".formatted(forks.get(i), forks.get((i + 1) % n)));
    }
    if (random != null) {
      Collections.shuffle(threads, random);
    }
    return String.join("\n| ", threads) + "\n";
  }

  /** Straight threads that release in any order. Each capacity is from 1 to {@code capacity}. */
  public static String straight(
      Random random, int threads, int sections, int resources, int capacity) {
    return capacities(random, resources, capacity)
        + Stream.generate(() -> body(random, sections, resources, false))
            .limit(threads)
            .collect(Collectors.joining("\n| "))
        + "\n";
  }

  /** Threads with choices and loops, that may take a resource twice or end holding it. */
  public static String wild(Random random, boolean loops) {
    int resources = 1 + random.nextInt(3);
    int threads = 1 + random.nextInt(3);
    return capacities(random, resources, 3)
        + Stream.generate(
                () ->
                    term(random, resources, threads == 3 ? 1 : 2, loops)
                        + (random.nextInt(6) == 0 ? ".P(r" + random.nextInt(resources) + ")" : ""))
            .limit(threads)
            .collect(Collectors.joining(" | "));
  }

  /** Threads that post and take two signals, with choices, and with either loops or a fork. */
  public static String signalling(Random random) {
    boolean forks = random.nextInt(4) == 0;
    int threads = forks ? 2 : 2 + random.nextInt(3);
    List<String> texts = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      String p = signals(random, forks ? 1 : 1 + random.nextInt(3));
      String q = signals(random, 1);
      texts.add(
          switch (forks ? (thread == 0 ? 5 : random.nextInt(2)) : random.nextInt(5)) {
            case 0 -> p;
            case 1 ->
                "(" + p + " + " + (random.nextBoolean() ? q : "1") + ")." + signals(random, 1);
            case 2 -> "(P_s." + q + ".V_t)*";
            case 3 -> "(P_t.V_s)*." + q;
            case 4 -> p + "." + q;
            default -> "(" + p + " | " + q + ")." + signals(random, 1);
          });
    }
    // Posting and taking both at the start makes them signals, whatever follows.
    return "capacity s %d capacity t %d V_s.V_t.P_s.P_t.%s"
        .formatted(random.nextInt(3), random.nextInt(2), String.join(" | ", texts));
  }

  private static String signals(Random random, int count) {
    List<String> pieces = List.of("P_s", "V_s", "P_t", "V_t", "V_s", "P_m.V_m", "P_m.P_s.V_m");
    return Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
        .limit(count)
        .collect(Collectors.joining("."));
  }

  /** Threads that are each one loop. */
  static String looping(Random random, int threads) {
    return capacities(random, 2, threads - 1)
        + Stream.generate(() -> "(" + body(random, 1 + random.nextInt(2), 2, false) + ")*")
            .limit(threads)
            .collect(Collectors.joining(" | "));
  }

  private static String capacities(Random random, int resources, int most) {
    return IntStream.range(0, resources)
        .mapToObj(r -> "capacity r" + r + " " + (1 + random.nextInt(most)) + "\n")
        .collect(Collectors.joining());
  }

  private static String term(Random random, int resources, int depth, boolean loops) {
    if (depth == 0) {
      return random.nextInt(8) == 0
          ? "1"
          : body(random, 1 + random.nextInt(2), resources, random.nextInt(3) == 0);
    }
    String p = term(random, resources, depth - 1, loops);
    String q = term(random, resources, random.nextInt(depth), loops);
    String r = "(r" + random.nextInt(resources) + ")";
    return switch (random.nextInt(loops ? 7 : 5)) {
      case 0 -> p;
      case 1 -> p + "." + q;
      case 2 -> "(" + p + " + " + q + ")";
      case 3 -> "P" + r + "." + p + ".V" + r;
      case 4 -> "P" + r + ".(V" + r + "." + p + " + " + q + ".V" + r + ")";
      case 5 -> "(" + p + ")*";
      default -> "P" + r + ".(V" + r + "." + p + ".P" + r + ")*.V" + r;
    };
  }

  private static String body(Random random, int sections, int resources, boolean reentrant) {
    List<String> actions = new ArrayList<>();
    List<Integer> held = new ArrayList<>();
    int left = sections;
    while (left > 0 || !held.isEmpty()) {
      int resource = random.nextInt(resources);
      if (left > 0
          && (reentrant || !held.contains(resource))
          && (held.isEmpty() || random.nextInt(3) > 0)) {
        actions.add("P(r" + resource + ")");
        held.add(resource);
        left--;
      } else {
        actions.add("V(r" + held.remove(random.nextInt(held.size())) + ")");
      }
    }
    return String.join(".", actions);
  }
}
