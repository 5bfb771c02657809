package org.tracecert.certificates.races;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/** Small logs for the tests of races and atomicity. */
public final class RaceSamples {
  private static final Pattern EVENT = Pattern.compile("(\\w+):(\\w+)(?:\\((\\w+)\\))?");

  private RaceSamples() {}

  /** Reads events such as {@code A:w(x) B:begin}. Each one's location is its number. */
  public static Log log(String events) {
    Log.Builder log = new Log.Builder();
    int number = 0;
    for (Matcher event = EVENT.matcher(events); event.find(); ) {
      log.add(
          log.name(event.group(1)),
          Op.valueOf(event.group(2).toUpperCase(Locale.ROOT)),
          log.name(Objects.requireNonNullElse(event.group(3), "")),
          ++number,
          Log.NO_VALUE);
    }
    return log.build();
  }

  /**
   * A run of two to four threads. Its locks may be unnested, reentered, shared and never released.
   *
   * @param wellFormed if not, locks are taken and released at random, and so are forks and joins
   */
  public static Log random(Random random, int size, boolean wellFormed) {
    int threads = 2 + random.nextInt(3);
    boolean rich = random.nextBoolean();
    int lockShare = 2 + random.nextInt(5);
    List<String> holds = new ArrayList<>();
    List<String> events = new ArrayList<>();
    int started = random.nextInt(4) == 0 ? 1 : threads;
    Set<Integer> joined = new HashSet<>();
    int thread = 0;
    while (events.size() < size) {
      thread = random.nextInt(3) == 0 || joined.contains(thread) ? random.nextInt(started) : thread;
      if (wellFormed && joined.contains(thread)) {
        continue;
      }
      String name = "T" + thread + ":";
      int choice = random.nextInt(12);
      if (choice < lockShare) {
        lockEvent(random, name, rich, wellFormed, holds).ifPresent(events::add);
      } else if (choice == 11 && started < threads) {
        events.add(name + "fork(T" + started++ + ")");
      } else if (choice == 11 && random.nextInt(3) == 0) {
        int other = 1 + random.nextInt(threads - 1);
        if (other != thread || !wellFormed) {
          joined.add(other);
          events.add(
              name + (wellFormed || random.nextBoolean() ? "join" : "fork") + "(T" + other + ")");
        }
      } else if (choice == 10 && rich) {
        events.add(
            name + pick(random, "vr", "vw", "rmw") + "(" + pick(random, "v", "v", "x") + ")");
      } else {
        events.add(name + pick(random, "r", "w") + "(" + pick(random, "x", "x", "y", "z") + ")");
      }
    }
    return log(String.join(" ", events));
  }

  /** A random run with blocks, some of them nested or left open, and some stray ends. */
  public static Log randomWithBlocks(Random random, int size) {
    Log run = random(random, size, true);
    StringBuilder events = new StringBuilder();
    for (int event = 0; event < run.size(); event++) {
      String thread = run.names().get(run.thread(event));
      if (random.nextInt(3) == 0) {
        events.append(thread + pick(random, ":begin ", ":begin ", ":end "));
      }
      events.append(
          thread + ":" + run.op(event).text() + "(" + run.names().get(run.operand(event)) + ") ");
    }
    return log(events.toString());
  }

  /** A hold is written as its release would be. */
  private static Optional<String> lockEvent(
      Random random, String thread, boolean rich, boolean wellFormed, List<String> holds) {
    List<String> own = holds.stream().filter(hold -> hold.startsWith(thread)).toList();
    if (!own.isEmpty() && random.nextInt(3) > 0) {
      String release = own.get(random.nextInt(own.size()));
      holds.remove(release);
      return Optional.of(release);
    }
    String lock = "(" + pick(random, "l", "m") + ")";
    boolean shared = rich && random.nextInt(3) == 0;
    String release = thread + (shared ? "rrel" : "rel") + lock;
    if (!wellFormed && random.nextInt(6) == 0) {
      return Optional.of(release);
    }
    if (wellFormed
        && holds.stream()
            .anyMatch(
                hold ->
                    !hold.startsWith(thread)
                        && hold.endsWith(lock)
                        && !(shared && hold.contains("rrel")))) {
      return Optional.empty();
    }
    holds.add(release);
    return Optional.of(thread + (shared ? "racq" : "acq") + lock);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
