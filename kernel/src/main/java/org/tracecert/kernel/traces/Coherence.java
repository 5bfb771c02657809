package org.tracecert.kernel.traces;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides consistency (Definition 4.3) and coherence (Definition 4.4) for a finite automaton. */
public final class Coherence {
  public sealed interface Result {}

  /** The class of each context under "no suffix tells them apart", or -1 if it is unreachable. */
  public record Coherent(int[] classes) implements Result {}

  /** c and d are independent after prefix a b suffix, and not after prefix b a suffix. */
  public record Inconsistent(List<Integer> prefix, int a, int b, List<Integer> suffix, int c, int d)
      implements Result {}

  /** The letters break the numbered condition in the context prefix. */
  public record Incoherent(int condition, List<Integer> prefix, int a, int b, int c)
      implements Result {}

  private final ContextAutomaton relation;
  private final Runnable tick;

  /**
   * Each reachable context, nearest first, with the last step of a shortest word that reaches it.
   */
  private final Map<Integer, Step> reached = new LinkedHashMap<>();

  private record Step(int from, int letter) {}

  private Coherence(ContextAutomaton relation, Runnable tick) {
    this.relation = relation;
    this.tick = tick;
  }

  /** {@code tick} is called as work goes on, and may end it by throwing. */
  public static Result decide(ContextAutomaton relation, Runnable tick) {
    return new Coherence(relation, tick).decide();
  }

  private Result decide() {
    explore();
    int[] classes = classes();
    return firstBreach((u, a, b) -> inconsistency(u, a, b, classes))
        .or(() -> firstBreach(this::incoherence))
        .orElse(new Coherent(classes));
  }

  private interface Condition {
    Optional<Result> breach(int u, int a, int b);
  }

  /** Tries each reachable context u and each pair with a I_u b. */
  private Optional<Result> firstBreach(Condition condition) {
    for (int u : reached.keySet()) {
      for (int a = 0; a < relation.letters(); a++) {
        for (int b = 0; b < relation.letters(); b++) {
          tick.run();
          Optional<Result> breach = holds(u, a, b) ? condition.breach(u, a, b) : Optional.empty();
          if (breach.isPresent()) {
            return breach;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Result> incoherence(int u, int a, int b) {
    int ua = relation.after(u, a);
    int ub = relation.after(u, b);
    for (int c = 0; ub != u && c < relation.letters(); c++) {
      if (holds(ua, b, c) && holds(ub, a, c) && !holds(u, a, c)) {
        return Optional.of(new Incoherent(1, prefix(u), a, b, c));
      }
      if (holds(u, b, c) && holds(u, a, c) && !holds(ub, a, c)) {
        return Optional.of(new Incoherent(2, prefix(u), a, b, c));
      }
      if (holds(u, b, c) && holds(ub, a, c) && !holds(u, a, c)) {
        return Optional.of(new Incoherent(3, prefix(u), a, b, c));
      }
    }
    return Optional.empty();
  }

  /** If uab and uba are in different classes, finds a shortest suffix that tells them apart. */
  private Optional<Result> inconsistency(int u, int a, int b, int[] classes) {
    record Pair(int one, int other) {}
    record Visit(Pair pair, @Nullable Visit parent, int letter) {}
    Pair start =
        new Pair(relation.after(relation.after(u, a), b), relation.after(relation.after(u, b), a));
    if (classes[start.one()] == classes[start.other()]) {
      return Optional.empty();
    }
    Set<Pair> seen = new HashSet<>(Set.of(start));
    Deque<Visit> queue = new ArrayDeque<>(List.of(new Visit(start, null, 0)));
    while (relation
        .pairs(queue.getFirst().pair().one())
        .equals(relation.pairs(queue.getFirst().pair().other()))) {
      Visit visit = queue.removeFirst();
      for (int letter = 0; letter < relation.letters(); letter++) {
        tick.run();
        Pair next =
            new Pair(
                relation.after(visit.pair().one(), letter),
                relation.after(visit.pair().other(), letter));
        if (seen.add(next)) {
          queue.add(new Visit(next, visit, letter));
        }
      }
    }
    Deque<Integer> suffix = new ArrayDeque<>();
    for (Visit visit = queue.getFirst(); visit.parent() != null; visit = visit.parent()) {
      suffix.addFirst(visit.letter());
    }
    Pair apart = queue.getFirst().pair();
    for (int c = 0; ; c++) {
      for (int d = 0; d < relation.letters(); d++) {
        boolean first = holds(apart.one(), c, d);
        if (first != holds(apart.other(), c, d)) {
          return Optional.of(
              new Inconsistent(prefix(u), first ? a : b, first ? b : a, List.copyOf(suffix), c, d));
        }
      }
    }
  }

  private void explore() {
    reached.put(0, new Step(0, 0));
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(0)); !queue.isEmpty(); ) {
      int context = queue.removeFirst();
      for (int a = 0; a < relation.letters(); a++) {
        if (reached.putIfAbsent(relation.after(context, a), new Step(context, a)) == null) {
          queue.add(relation.after(context, a));
        }
      }
    }
  }

  private List<Integer> prefix(int context) {
    Deque<Integer> word = new ArrayDeque<>();
    for (int at = context; at != 0; ) {
      Step step = Objects.requireNonNull(reached.get(at));
      word.addFirst(step.letter());
      at = step.from();
    }
    return List.copyOf(word);
  }

  /** Moore's refinement: split by independent pairs, then by successors until nothing changes. */
  private int[] classes() {
    int[] classes = partition(relation::pairs);
    while (true) {
      int[] coarse = classes;
      classes =
          partition(
              q ->
                  List.of(
                      coarse[q],
                      IntStream.range(0, relation.letters())
                          .mapToObj(a -> coarse[relation.after(q, a)])
                          .toList()));
      if (Arrays.equals(classes, coarse)) {
        return classes;
      }
    }
  }

  private int[] partition(IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] classes = new int[relation.contexts()];
    Arrays.fill(classes, -1);
    for (int context : reached.keySet()) {
      tick.run();
      classes[context] = numbers.computeIfAbsent(key.apply(context), unused -> numbers.size());
    }
    return classes;
  }

  private boolean holds(int context, int a, int b) {
    return relation.independent(context, a, b);
  }
}
