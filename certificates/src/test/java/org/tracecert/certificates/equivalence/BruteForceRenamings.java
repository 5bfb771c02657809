package org.tracecert.certificates.equivalence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * Equivalence up to renaming, by trying every reordering. It also makes logs that need a search.
 */
public final class BruteForceRenamings {
  private BruteForceRenamings() {}

  public static boolean equivalent(LogRelation relation, List<String> left, List<String> right) {
    List<String> wanted = numbered(right);
    return BruteForceTraces.of(relation).closure(left).stream()
        .anyMatch(word -> numbered(word).equals(wanted));
  }

  /** The classes, in order of first appearance. */
  public static int[][] classes(
      List<List<String>> runs, BiPredicate<List<String>, List<String>> equivalent) {
    return runs.stream()
        .map(
            run ->
                IntStream.range(0, runs.size())
                    .filter(other -> equivalent.test(run, runs.get(other)))
                    .boxed()
                    .toList())
        .distinct()
        .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** The log with new names, which are drawn for each sort apart and so collide across sorts. */
  public static List<String> renamed(Random random, List<String> events) {
    Map<String, List<Integer>> unused = new HashMap<>();
    Map<String, String> names = new HashMap<>();
    return renamed(
        events,
        (sort, name) ->
            names.computeIfAbsent(
                sort + name,
                key -> {
                  List<Integer> numbers =
                      unused.computeIfAbsent(
                          sort,
                          s ->
                              new ArrayList<>(
                                  IntStream.range(0, 2 * events.size()).boxed().toList()));
                  Collections.swap(numbers, random.nextInt(numbers.size()), numbers.size() - 1);
                  return "N" + numbers.remove(numbers.size() - 1);
                }));
  }

  /** Rings of threads, each of which reads its own variable and the next one's. */
  public static List<String> rings(int... sizes) {
    List<String> events = new ArrayList<>();
    int first = 0;
    for (int size : sizes) {
      for (int i = 0; i < size; i++) {
        events.add("T" + (first + i) + "|r(x" + (first + i) + ")|1");
        events.add("T" + (first + i) + "|r(x" + (first + (i + 1) % size) + ")|2");
      }
      first += size;
    }
    return events;
  }

  /** Two logs are renamings of each other exactly when these are equal. */
  private static List<String> numbered(List<String> events) {
    Map<String, String> names = new HashMap<>();
    return renamed(
        events, (sort, name) -> names.computeIfAbsent(sort + name, key -> "n" + names.size()));
  }

  private static List<String> renamed(List<String> events, BinaryOperator<String> newName) {
    List<String> result = new ArrayList<>();
    for (String line : events) {
      BruteForceTraces.Event event = BruteForceTraces.Event.of(line);
      String thread = newName.apply("thread", event.thread());
      String operand = event.operand();
      if (!event.is("begin", "end", "branch", "null")) {
        boolean lock = event.is("acq", "rel", "req", "racq", "rrel");
        operand =
            newName.apply(
                event.is("fork", "join") ? "thread" : lock ? "lock" : "variable", operand);
      }
      result.add(
          thread
              + "|"
              + event.op()
              + (operand.isEmpty() ? "" : "(" + operand + ")")
              + "|"
              + line.split("\\|", 3)[2]);
    }
    return result;
  }
}
