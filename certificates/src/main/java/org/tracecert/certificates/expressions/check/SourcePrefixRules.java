package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;

/**
 * Proves that a word has no sources, in the terms of {@link ContextLanguage}. Sources are built
 * from the left, one thread after another. The witness lists beginnings that no step leaves, and
 * none of them is complete.
 *
 * <p>Only the kept letters are looked at. Erasing the others from the word, from the expression and
 * from any sources leaves sources, provided that no kept letter's context depends on them.
 */
final class SourcePrefixRules {
  private static final int BYTES_PER_PREFIX = 200;

  /**
   * All that the rest of the sources depends on.
   *
   * @param pool the number of the list of positions that earlier threads have left
   * @param terms the ordinary derivatives of the thread along its source so far
   * @param reached how many of the pool's positions have been taken or passed over
   * @param passed in pairs, each position that has been passed over, and its context by now
   */
  private record Prefix(
      int thread, int pool, Set<RegexTerm> terms, int reached, IntBuffer passed) {}

  private final ContextLanguage definition;
  private final int[] word;
  private final Allowance allowance;
  private final ReorderingDerivatives ordinary;
  private final List<RegexTerm> threads = new ArrayList<>();

  /** For each letter, the last thread and the last position that have it, or -1. */
  private final int[] lastThread;

  private final int[] lastPosition;
  private final List<IntBuffer> pools = new ArrayList<>();
  private final Map<IntBuffer, Integer> poolNumbers = new HashMap<>();

  private SourcePrefixRules(ContextLanguage definition, BitSet kept, int steps) {
    RegexLanguage language = definition.language;
    this.definition = definition;
    this.word = definition.word;
    this.allowance = Allowance.forTables(language.expression.size(), steps);
    RegexTerms terms = new RegexTerms(language.keeping(kept), allowance);
    this.ordinary = new ReorderingDerivatives(terms, (a, b) -> false, false);
    this.lastThread = new int[language.alphabet.size()];
    this.lastPosition = new int[language.alphabet.size()];
    Arrays.fill(lastThread, -1);
    Arrays.fill(lastPosition, -1);
    for (int entry : definition.threads) {
      BitSet letters = new BitSet();
      language.addLetters(entry, letters);
      require(
          !letters.intersects(kept)
              || letters.stream().allMatch(a -> kept.get(a) || definition.swaps.neutral(a, kept)),
          "kept-context",
          "a letter that is not kept changes the context of one that is");
      letters.stream().forEach(a -> lastThread[a] = threads.size());
      threads.add(terms.entry(entry));
    }
    IntStream.range(0, word.length).forEach(position -> lastPosition[word[position]] = position);
  }

  static void check(ContextLanguage definition, SourcePrefixes witness) {
    int[][] steps = witness.steps();
    require(
        RegexLanguage.below(witness.kept(), definition.language.alphabet.size())
            && Arrays.stream(steps).allMatch(step -> step.length == 2),
        "prefix-range",
        "a kept letter is outside the alphabet, or a step is not [after, position]");
    BitSet kept = new BitSet();
    Arrays.stream(witness.kept()).forEach(kept::set);
    SourcePrefixRules rules = new SourcePrefixRules(definition, kept, steps.length);
    int[] word = definition.word;
    rules.closed(
        rules.start(0, IntStream.range(0, word.length).filter(at -> kept.get(word[at])).toArray()),
        steps);
  }

  private void closed(Prefix start, int[][] steps) {
    RunProof<Prefix> runs = new RunProof<>(start);
    Set<Prefix> listed = new HashSet<>(List.of(start));
    for (int i = 0; i < steps.length; i++) {
      runs.extend(steps[i][0], (from, number) -> listedStep(from, steps[number][1], number));
      listed.add(runs.after(i));
    }
    ClosedSetProof.covering(start, listed::contains, "prefix-closed", "the start is not listed")
        .closedUnder(
            steps.length + 1,
            (member, found) -> {
              Prefix from = runs.after(member - 1);
              for (int position : candidates(from)) {
                step(from, position).ifPresent(next -> found.accept(next, position));
              }
            },
            (member, position, end) ->
                reject("prefix-closed", "the step [%d, %d] is missing", member - 1, position));
  }

  private Prefix listedStep(Prefix from, int position, int number) {
    Rules.stopIfInterrupted();
    Prefix next =
        step(from, position)
            .orElseThrow(() -> reject("prefix-step", "step %d is impossible", number));
    allowance.keep(BYTES_PER_PREFIX + (long) Integer.BYTES * next.passed.limit());
    return next;
  }

  private Prefix start(int thread, int[] positions) {
    IntBuffer pool = IntBuffer.wrap(positions);
    if (poolNumbers.putIfAbsent(pool, pools.size()) == null) {
      allowance.keep((long) Integer.BYTES * positions.length);
      pools.add(pool);
    }
    int number = Objects.requireNonNull(poolNumbers.get(pool));
    return new Prefix(thread, number, Set.of(threads.get(thread)), 0, IntBuffer.allocate(0));
  }

  private Optional<Prefix> step(Prefix from, int position) {
    return position == SourcePrefixes.END_OF_THREAD ? endThread(from) : take(from, position);
  }

  private Optional<Prefix> endThread(Prefix from) {
    if (from.terms.stream().noneMatch(term -> term.nullable)
        || !IntStream.range(0, left(from)).allMatch(i -> canWait(from, position(from, i)))) {
      return Optional.empty();
    }
    require(from.thread + 1 < threads.size(), "prefix-complete", "the kept letters have sources");
    return Optional.of(
        start(
            from.thread + 1, IntStream.range(0, left(from)).map(i -> position(from, i)).toArray()));
  }

  /** The source goes on with this position, so each one before it that is left overtakes it. */
  private Optional<Prefix> take(Prefix from, int taken) {
    int index = 0;
    while (index < left(from) && position(from, index) != taken) {
      index++;
    }
    if (index == left(from) || context(from, index) == ContextLanguage.BLOCKED) {
      return Optional.empty();
    }
    int passedBefore = from.passed.limit() / 2;
    int seen = Math.max(index + 1, passedBefore);
    IntBuffer passed = IntBuffer.allocate(2 * (seen - 1));
    for (int i = 0; i < seen; i++) {
      int position = position(from, i);
      int context = context(from, i);
      context = i < index ? definition.overtake(position, context, word[taken]) : context;
      if (context == ContextLanguage.BLOCKED && !canWait(from, position)) {
        return Optional.empty();
      }
      if (i != index) {
        passed.put(position).put(context);
      }
    }
    Set<RegexTerm> terms = new HashSet<>();
    from.terms.forEach(term -> terms.addAll(ordinary.parts(term, word[taken])));
    int reached = from.reached + seen - passedBefore;
    return terms.isEmpty()
        ? Optional.empty()
        : Optional.of(new Prefix(from.thread, from.pool, terms, reached, passed.rewind()));
  }

  /** Every step that is possible, found without trying all the positions that are left. */
  private List<Integer> candidates(Prefix from) {
    List<Integer> candidates = new ArrayList<>(List.of(SourcePrefixes.END_OF_THREAD));
    Set<Integer> open = new HashSet<>();
    for (RegexTerm term : from.terms) {
      term.letters.stream().filter(a -> !ordinary.parts(term, a).isEmpty()).forEach(open::add);
    }
    for (int i = 0; i < left(from) && !open.isEmpty(); i++) {
      int position = position(from, i);
      int context = context(from, i);
      if (open.contains(word[position])) {
        candidates.add(position);
      }
      open.removeIf(
          a ->
              lastPosition[a] <= position
                  || (!canWait(from, position)
                      && definition.overtake(position, context, a) == ContextLanguage.BLOCKED));
    }
    return candidates;
  }

  /** Whether a later thread could take the position. */
  private boolean canWait(Prefix prefix, int position) {
    return lastThread[word[position]] > prefix.thread;
  }

  /** How many positions are left. The next two methods count them from 0, in the word's order. */
  private int left(Prefix prefix) {
    return prefix.passed.limit() / 2 + pools.get(prefix.pool).limit() - prefix.reached;
  }

  private int position(Prefix prefix, int index) {
    int beyond = index - prefix.passed.limit() / 2;
    return beyond < 0
        ? prefix.passed.get(2 * index)
        : pools.get(prefix.pool).get(prefix.reached + beyond);
  }

  private int context(Prefix prefix, int index) {
    return 2 * index < prefix.passed.limit()
        ? prefix.passed.get(2 * index + 1)
        : definition.swaps.at(position(prefix, index));
  }
}
