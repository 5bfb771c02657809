package org.tracecert.certificates.equivalence;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems for tests, written out or drawn at random. */
public final class TraceSamples {
  /** The relation of section 2.3 of the thesis. */
  public static final String ABCD =
      "letters a b c d;independent a b;independent a d;independent b d;independent c d";

  /** A read r and another thread's commit c are independent between a write w and its commit m. */
  public static final String BUFFER =
      "letters w m r c;contexts idle pending;next idle w pending;next pending m idle;"
          + "independent w c;independent m r;independent r c in pending";

  /** It breaks coherence condition 2. */
  public static final String INCOHERENT =
      "letters a b t;contexts p q;next p t q;independent a t;independent b t;independent a b in p";

  /** Whether a or b comes first shows only after a further c. */
  public static final String INCONSISTENT =
      "letters a b c d;contexts e x y z;next e a x;next e b y;next x c z;independent a b in e;independent c d in z";

  private static final List<String> OP_MIXES =
      List.of(
          "r w",
          "r r r w w w acq rel req fork join branch",
          "r vr w vw rmw",
          "r vr w rmw acq rel racq racq rrel req fork null");

  private TraceSamples() {}

  /**
   * The lines {@code letters}, {@code contexts}, {@code next} and {@code independent}, ended by
   * semicolons.
   */
  public static Relation relation(String text) {
    List<String> letters = lines(text, "letters").flatMap(List::stream).toList();
    List<String> named = lines(text, "contexts").flatMap(List::stream).toList();
    List<String> contexts = named.isEmpty() ? List.of("any") : named;
    int[][] next = new int[contexts.size()][letters.size()];
    BitSet[][] swaps = new BitSet[contexts.size()][letters.size()];
    for (int q = 0; q < contexts.size(); q++) {
      Arrays.fill(next[q], q);
      Arrays.setAll(swaps[q], unused -> new BitSet());
    }
    for (List<String> step : lines(text, "next").toList()) {
      int from = contexts.indexOf(step.get(0));
      next[from][letters.indexOf(step.get(1))] = contexts.indexOf(step.get(2));
    }
    for (List<String> pair : lines(text, "independent").toList()) {
      int a = letters.indexOf(pair.get(0));
      int b = letters.indexOf(pair.get(1));
      for (String context : pair.size() == 2 ? contexts : pair.subList(3, pair.size())) {
        swaps[contexts.indexOf(context)][a].set(b);
        swaps[contexts.indexOf(context)][b].set(a);
      }
    }
    int[][][] listed = Arrays.stream(swaps).map(TraceSamples::listed).toArray(int[][][]::new);
    return new Relation(letters, contexts, next, listed);
  }

  /** The words after the keyword, in each line that starts with it. */
  private static Stream<List<String>> lines(String text, String keyword) {
    return Arrays.stream(text.split(";"))
        .map(TraceSamples::word)
        .filter(line -> line.get(0).equals(keyword))
        .map(line -> line.subList(1, line.size()));
  }

  private static int[][] listed(BitSet[] sets) {
    return Arrays.stream(sets).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }

  public static List<String> word(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  /** The events are spelled as in a certificate. */
  public static Log log(List<String> events) {
    try (JsonParser in =
        new JsonFactory().createParser(new ObjectMapper().writeValueAsString(events))) {
      in.nextToken();
      return Log.readJson(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> events(Log log) {
    return IntStream.range(0, log.size()).mapToObj(log::text).toList();
  }

  /** Any symmetric relation. Most letters keep the context, so that many draws are coherent. */
  public static Relation anyRelation(Random random, int letters, int contexts) {
    StringBuilder text = new StringBuilder("letters" + " a b c d e".substring(0, 2 * letters));
    text.append(";contexts").append(" 0 1 2 3".substring(0, 2 * contexts));
    for (char a = 'a'; a < 'a' + letters; a++) {
      for (int q = 0; q < contexts; q++) {
        text.append(
            random.nextInt(3) == 0 ? ";next " + q + " " + a + " " + random.nextInt(contexts) : "");
      }
      for (char b = 'a'; b < a; b++) {
        int sort = random.nextInt(3);
        for (int q = 0; q < contexts; q++) {
          text.append(
              sort == 0 || (sort == 1 && random.nextBoolean())
                  ? ";independent " + a + " " + b + " in " + q
                  : "");
        }
      }
    }
    return relation(text.toString());
  }

  public static List<String> anyWord(Random random, List<String> letters, int length) {
    return random.ints(length, 0, letters.size()).mapToObj(letters::get).toList();
  }

  /** Few names, so that events collide. A variable, a lock and a thread may share a name. */
  public static List<String> anyLog(Random random, LogRelation relation, int length) {
    List<String> threads = List.of("T10", "T2", "T1").subList(0, 2 + random.nextInt(2));
    List<String> names = List.of("x", "y", "T2").subList(0, 1 + random.nextInt(3));
    List<String> ops = word(OP_MIXES.get(random.nextInt(OP_MIXES.size())));
    Map<String, Deque<String>> buffers = new HashMap<>();
    List<String> events = new ArrayList<>();
    while (events.size() < length) {
      String thread = threads.get(random.nextInt(threads.size()));
      Deque<String> buffer = buffers.computeIfAbsent(thread, unused -> new ArrayDeque<>());
      String op = ops.get(random.nextInt(ops.size()));
      List<String> operands = op.equals("fork") || op.equals("join") ? threads : names;
      String operand = operands.get(random.nextInt(operands.size()));
      if (!buffer.isEmpty() && random.nextBoolean()) {
        op = "commit";
        operand = buffer.remove();
      } else if (List.of("w", "vw", "rmw").contains(op) && relation == LogRelation.TSO) {
        buffer.add(operand);
      }
      events.add(
          thread
              + "|"
              + op
              + (op.equals("branch") || op.equals("null") ? "" : "(" + operand + ")")
              + "|"
              + (random.nextInt(8) == 0 ? "A.java:1" : "1")
              + (random.nextInt(8) == 0 ? List.of("|0", "|-1").get(random.nextInt(2)) : ""));
    }
    return events;
  }

  /** The word after many legal swaps, and now and then one that need not be. */
  public static List<String> stirred(
      Random random, BruteForceTraces definition, List<String> word, int forcedSwaps) {
    List<String> result = new ArrayList<>(word);
    int rounds = 4 * word.size();
    for (int round = 0; word.size() > 1 && round < rounds; round++) {
      int i = random.nextInt(word.size() - 1);
      if (random.nextInt(rounds) < forcedSwaps
          || definition
              .independent()
              .test(result.subList(0, i), result.get(i), result.get(i + 1))) {
        Collections.swap(result, i, i + 1);
      }
    }
    return result;
  }

  /** For each position of a reordering, where its letter stood. */
  public static int[] order(List<String> from, List<String> to) {
    List<String> unused = new ArrayList<>(from);
    int[] order = new int[to.size()];
    for (int p = 0; p < order.length; p++) {
      order[p] = unused.indexOf(to.get(p));
      unused.set(order[p], "");
    }
    return order;
  }

  /** The moves into such an order. */
  public static Moves moves(int[] order) {
    int[] to =
        IntStream.range(0, order.length)
            .filter(p -> Arrays.stream(order, p, order.length).anyMatch(later -> later < order[p]))
            .toArray();
    return new Moves(Arrays.stream(to).map(p -> order[p]).toArray(), to);
  }

  /** Whether each commit follows its write, in the order of the writes. */
  public static boolean isExecution(LogRelation relation, List<String> events) {
    Map<String, Deque<String>> buffers = new HashMap<>();
    for (String line : events) {
      BruteForceTraces.Event event = BruteForceTraces.Event.of(line);
      Deque<String> buffer = buffers.computeIfAbsent(event.thread(), unused -> new ArrayDeque<>());
      if (event.writes() && relation == LogRelation.TSO) {
        buffer.add(event.operand());
      } else if (event.is("commit") && !event.operand().equals(buffer.poll())) {
        return false;
      }
    }
    return true;
  }
}
