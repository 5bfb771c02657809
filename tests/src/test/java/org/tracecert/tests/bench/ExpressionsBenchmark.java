package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.questions.Status;

/**
 * Times {@code member} on logs of workers, and on long words in expressions of about 50 symbols.
 */
public final class ExpressionsBenchmark {
  private static final int[] LENGTHS = {100_000, 1_000_000};

  /** From this length on, a word is timed once. */
  private static final int LONG_WORD = 500_000;

  /**
   * A star over rounds. Letters with different first characters are independent, except for {@code
   * z}, which depends on all, and those that share their second character if it is a capital.
   */
  private record Family(String name, String expression, List<String> rounds) {
    Family(String name, String... rounds) {
      this(name, "(" + String.join(" + ", rounds) + ")*", List.of(rounds));
    }

    List<String> letters() {
      return rounds.stream().flatMap(round -> Stream.of(round.split(" "))).distinct().toList();
    }
  }

  private static final List<Family> FAMILIES =
      List.of(
          new Family("25 independent letters", "abcdefghijklmnopqrstuvwxy".split("")),
          new Family(
              "9 threads and a barrier",
              Stream.concat(
                      Stream.of("abcdefghi".split("")).map(t -> t + "1 " + t + "2"), Stream.of("z"))
                  .toArray(String[]::new)),
          new Family(
              "8 threads that end on a shared letter",
              Stream.of("abcdefgh".split(""))
                  .map(t -> "t1 t2 tL".replace("t", t))
                  .toArray(String[]::new)),
          new Family(
              "4 threads that share a lock",
              Stream.of("abcd".split(""))
                  .map(t -> "t1 t2 tL t3 tL t4".replace("t", t))
                  .toArray(String[]::new)));

  private ExpressionsBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    int[] lengths =
        arguments.length == 0
            ? LENGTHS
            : Stream.of(arguments).mapToInt(Integer::parseInt).toArray();
    Path folder = Bench.folder("expressions");
    for (int workers : new int[] {16, 48}) {
      for (int events : new int[] {1_000, 10_000}) {
        workers(folder, "memory", workers, events);
      }
    }
    workers(folder, "tso", 16, 10_000);
    for (Family family : FAMILIES) {
      Path relation = Files.writeString(folder.resolve("family.rel"), relation(family));
      for (int length : lengths) {
        List<String> word = word(family, length);
        measure(family, relation, word, 0);
        // A last letter that no round starts with is only found out at the very end.
        word.add(family.rounds().get(0).contains(" ") ? "a2" : "stray");
        measure(family, relation, word, 1);
      }
    }
  }

  /** Workers that share a lock: a member, and its neighbour without the last event. */
  private static void workers(Path folder, String relation, int workers, int events)
      throws Exception {
    String commit = relation.equals("tso") ? " commit(n)" : "";
    List<List<String>> rounds = new ArrayList<>();
    for (int worker = 0; worker < workers; worker++) {
      String thread = "T" + worker + "|";
      String round = "r(cfg) acq(m) r(n) w(n)" + commit + " rel(m) r(log" + worker + ")";
      rounds.add(Stream.of(round.split(" ")).map(op -> thread + op + "|0").toList());
    }
    String expression =
        rounds.stream()
            .map(round -> String.join(" ", round))
            .collect(Collectors.joining(" + ", "(", ")*"));
    List<String> log = interleaved(rounds, events);
    for (int missing = 0; missing <= 1; missing++) {
      Path file = Files.write(folder.resolve("workers.std"), log.subList(0, log.size() - missing));
      Bench.Run run =
          Bench.tracecert(
              "2g", "member", "--relation", relation, "--expr", expression, "--word", "@" + file);
      System.out.printf(
          Locale.ROOT,
          "%d workers under %s, %,d events, %s (target 5 s): %s%n",
          workers,
          relation,
          log.size() - missing,
          missing == 0 ? "member" : "non-member",
          run.expect(missing));
    }
  }

  /** A random schedule of whole rounds, in which one worker at a time holds the lock. */
  private static List<String> interleaved(List<List<String>> rounds, int events) {
    Random random = new Random(1);
    int[] done = new int[rounds.size()];
    List<String> log = new ArrayList<>();
    boolean locked = false;
    while (log.size() < events || Arrays.stream(done).anyMatch(count -> count > 0)) {
      int worker = random.nextInt(done.length);
      String event = rounds.get(worker).get(done[worker]);
      boolean waits =
          (locked && event.contains("acq")) || (log.size() >= events && done[worker] == 0);
      if (!waits) {
        locked = event.contains("acq") || (locked && !event.contains("rel"));
        log.add(event);
        done[worker] = (done[worker] + 1) % rounds.get(worker).size();
      }
    }
    return log;
  }

  private static void measure(Family family, Path relation, List<String> word, int exit)
      throws Exception {
    Path file = Files.write(relation.resolveSibling("word.txt"), word);
    Callable<Bench.Run> command =
        () ->
            Bench.tracecert(
                "2g",
                "member",
                "--relation",
                relation,
                "--expr",
                family.expression(),
                "--word",
                "@" + file,
                "--timeout",
                5 + word.size() / 50_000);
    Bench.Run run = Bench.median(word.size() < LONG_WORD ? 3 : 1, command);
    String result =
        run.exit() == Status.UNKNOWN.code() ? run.out().strip() : run.expect(exit).toString();
    System.out.printf(
        Locale.ROOT,
        "%s, %,d letters, %s: %s%n",
        family.name(),
        word.size(),
        exit == 0 ? "member" : "non-member",
        result);
  }

  private static boolean independent(String a, String b) {
    boolean shared = a.endsWith("L") && b.endsWith("L");
    return a.charAt(0) != b.charAt(0) && !a.equals("z") && !b.equals("z") && !shared;
  }

  private static String relation(Family family) {
    StringBuilder text =
        new StringBuilder("letters stray " + String.join(" ", family.letters()) + "\n");
    for (String a : family.letters()) {
      family.letters().stream()
          .filter(b -> a.compareTo(b) < 0 && independent(a, b))
          .forEach(b -> text.append("independent " + a + " " + b + "\n"));
    }
    return text.toString();
  }

  /** Random rounds, then 50 attempts per letter to swap two neighbours. */
  private static List<String> word(Family family, int length) {
    Random random = new Random(1);
    List<String> word = new ArrayList<>();
    while (word.size() < length) {
      String round = family.rounds().get(random.nextInt(family.rounds().size()));
      if (!round.equals("z") || random.nextInt(20) == 0) {
        Stream.of(round.split(" ")).map(String::intern).forEach(word::add);
      }
    }
    for (int pass = 0; pass < 50; pass++) {
      for (int i = 0; i + 1 < word.size(); i++) {
        if (random.nextBoolean() && independent(word.get(i), word.get(i + 1))) {
          Collections.swap(word, i, i + 1);
        }
      }
    }
    return word;
  }
}
