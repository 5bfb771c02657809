package org.tracecert.certificates.equivalence;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Traces by brute force: a relation as a predicate on a prefix and two letters, and everything else
 * by closing under swaps. It shares nothing with the kernel, the engines or the checker.
 */
public record BruteForceTraces(Independent independent, Comparator<String> order) {
  public interface Independent {
    boolean test(List<String> prefix, String a, String b);
  }

  /** An STD line, taken apart. */
  record Event(String thread, String op, String operand) {
    private static final Map<String, Event> KNOWN = new ConcurrentHashMap<>();

    static Event of(String line) {
      return KNOWN.computeIfAbsent(line, Event::parse);
    }

    private static Event parse(String line) {
      String[] fields = line.split("\\|", -1);
      int open = fields[1].indexOf('(');
      return open < 0
          ? new Event(fields[0], fields[1], "")
          : new Event(
              fields[0],
              fields[1].substring(0, open),
              fields[1].substring(open + 1, fields[1].length() - 1));
    }

    boolean is(String... ops) {
      return Arrays.asList(ops).contains(op);
    }

    boolean writes() {
      return is("w", "vw", "rmw");
    }
  }

  public static BruteForceTraces of(Relation relation) {
    List<String> letters = relation.letters();
    return new BruteForceTraces(
        (prefix, a, b) -> {
          int context = 0;
          for (String letter : prefix) {
            context = relation.next()[context][letters.indexOf(letter)];
          }
          return Arrays.stream(relation.swaps()[context][letters.indexOf(a)])
              .anyMatch(c -> letters.get(c).equals(b));
        },
        Comparator.comparing(letters::indexOf));
  }

  /** Threads are taken to be a letter or two and then a number. */
  public static BruteForceTraces of(LogRelation relation) {
    Comparator<Event> events =
        Comparator.comparing((Event e) -> e.thread().replaceAll("\\d", ""))
            .thenComparing(e -> new BigInteger("0" + e.thread().replaceAll("\\D", "")))
            .thenComparing(Event::thread)
            .thenComparing(Event::op);
    return new BruteForceTraces(
        (prefix, a, b) ->
            !depends(relation, prefix, Event.of(a), Event.of(b))
                && !depends(relation, prefix, Event.of(b), Event.of(a)),
        Comparator.comparing(Event::of, events).thenComparing(Comparator.naturalOrder()));
  }

  private static boolean depends(LogRelation relation, List<String> prefix, Event a, Event b) {
    boolean thread = a.thread().equals(b.thread());
    boolean operand = a.operand().equals(b.operand());
    if ((operand && a.is("acq", "rel") && b.is("acq", "rel", "racq", "rrel"))
        || (a.is("fork", "join") && a.operand().equals(b.thread()))) {
      return true;
    }
    if (relation == LogRelation.MEMORY) {
      return thread || (operand && a.writes() && (b.writes() || b.is("r", "vr")));
    }
    if (!a.is("commit")) {
      return thread && !b.is("commit");
    }
    boolean drained = count(prefix, b, "w", "vw", "rmw") <= count(prefix, b, "commit");
    return thread
        ? b.is("commit", "acq", "rel", "racq", "rrel", "fork", "join")
            || (operand && b.writes() && drained)
        : operand && (b.is("commit") || (b.is("r", "vr") && drained));
  }

  private static long count(List<String> prefix, Event access, String... ops) {
    return prefix.stream()
        .map(Event::of)
        .filter(
            e ->
                e.thread().equals(access.thread())
                    && e.operand().equals(access.operand())
                    && e.is(ops))
        .count();
  }

  /** Every word that swaps can reach. */
  public Set<List<String>> closure(List<String> word) {
    Set<List<String>> seen = new LinkedHashSet<>(List.of(word));
    for (Deque<List<String>> queue = new ArrayDeque<>(seen); !queue.isEmpty(); ) {
      List<String> from = queue.remove();
      for (int i = 0; i + 1 < from.size(); i++) {
        if (independent.test(from.subList(0, i), from.get(i), from.get(i + 1))) {
          List<String> to = new ArrayList<>(from);
          Collections.swap(to, i, i + 1);
          if (seen.add(to)) {
            queue.add(to);
          }
        }
      }
    }
    return seen;
  }

  public List<String> least(List<String> word) {
    return Collections.min(
        closure(word),
        (u, v) -> Arrays.compare(u.toArray(String[]::new), v.toArray(String[]::new), order));
  }

  /** Each step holds the letters that some equivalent word has right after the earlier steps. */
  public List<List<String>> foata(List<String> word) {
    Set<List<String>> words = closure(word);
    List<List<String>> steps = new ArrayList<>();
    List<String> done = new ArrayList<>();
    while (done.size() < word.size()) {
      int length = done.size();
      List<String> step =
          words.stream()
              .filter(w -> w.subList(0, length).equals(done))
              .map(w -> w.get(length))
              .distinct()
              .sorted(order)
              .toList();
      steps.add(step);
      done.addAll(step);
    }
    return steps;
  }

  /** Definitions 4.3 and 4.4 on the given contexts. */
  public boolean coherentOn(List<List<String>> contexts, List<String> letters) {
    for (List<String> u : contexts) {
      Set<List<String>> same = closure(u);
      for (String a : letters) {
        for (String b : letters) {
          if (independent.test(u, a, b)
              && !(same.stream().allMatch(v -> independent.test(v, a, b))
                  && letters.stream().allMatch(c -> conditions(u, a, b, c)))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean conditions(List<String> u, String a, String b, String c) {
    boolean ac = independent.test(u, a, c);
    boolean bc = independent.test(u, b, c);
    boolean acAfterB = independent.test(append(u, b), a, c);
    boolean bcAfterA = independent.test(append(u, a), b, c);
    return !(bcAfterA && acAfterB && !ac) && !(bc && ac && !acAfterB) && !(bc && acAfterB && !ac);
  }

  public static List<List<String>> wordsUpTo(int length, List<String> letters) {
    List<List<String>> words = new ArrayList<>(List.of(List.of()));
    for (int i = 0; words.get(i).size() < length; i++) {
      for (String letter : letters) {
        words.add(append(words.get(i), letter));
      }
    }
    return words;
  }

  private static List<String> append(List<String> word, String letter) {
    return Stream.concat(word.stream(), Stream.of(letter)).toList();
  }
}
