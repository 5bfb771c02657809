package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.reach.check.ListedThread.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.check.ListedThread.Edge;

/**
 * Checks that no well-bracketed run of two threads leaves a closed set. Under contextual locking
 * such runs reach all that any run reaches (Bonnet, Chadha, Madhusudan and Viswanathan, Lemma 3.5).
 */
final class WellBracketedClosure {
  /** A call: who makes it, and the pair just after. */
  private record Call(int thread, StatePair entry) {}

  /** All that the outermost set asks of an edge. Many edges agree on it. */
  private record Obligation(int fromGroup, int toGroup, @Nullable String takes, int callee) {}

  private final List<ListedThread> threads;
  private final List<ReturningCalls> passes;
  private final List<BitSet> handOvers = List.of(new BitSet(), new BitSet());
  private final GroupMatrix together;
  private final Map<Call, List<StatePair>> summaries = new HashMap<>();

  WellBracketedClosure(ThreadCode firstCode, ThreadCode secondCode, ClosedSet set) {
    ListedThread first = new ListedThread(firstCode, set.first());
    ListedThread second = new ListedThread(secondCode, set.second());
    threads = List.of(first, second);
    passes =
        List.of(
            new ReturningCalls(first, set.first().passes(), second.lockSets()),
            new ReturningCalls(second, set.second().passes(), first.lockSets()));
    together = new GroupMatrix(set.together());
    for (int thread = 0; thread < 2; thread++) {
      for (int state = 0; state < threads.get(thread).size(); state++) {
        TableRanges.index(threads.get(thread).group(state), together.groups(thread), "group");
        handOvers.get(thread).set(state, threads.get(thread).mayHandOver(state));
      }
    }
    List<List<StatePair>> summarised = set.summaries().stream().map(this::read).toList();
    require(
        partners(0, first.start()).get(second.group(second.start())),
        "closed-start",
        "the start is not in the set");
    checkOutermost(0);
    checkOutermost(1);
    summarised.forEach(this::checkSummary);
  }

  /**
   * Gives {@code out} each two labels that the set has together, perhaps more than once.
   *
   * @param first which labels of the first thread are asked about
   * @param second which of the second
   */
  void forEachLabelPair(
      Predicate<String> first, Predicate<String> second, BiConsumer<String, String> out) {
    Map<List<String>, Set<Integer>> secondGroups = threads.get(1).groupsByLabels(second);
    threads
        .get(0)
        .groupsByLabels(first)
        .forEach(
            (labels, groups) -> {
              BitSet partners = new BitSet();
              groups.forEach(group -> partners.or(together.partners(0, group)));
              secondGroups.forEach(
                  (others, otherGroups) -> {
                    stopIfInterrupted();
                    if (otherGroups.stream().anyMatch(partners::get)) {
                      labels.forEach(a -> others.forEach(b -> out.accept(a, b)));
                    }
                  });
            });
  }

  private List<StatePair> read(ClosedSet.Summary summary) {
    TableRanges.index(summary.thread(), 2, "thread");
    TableRanges.index(0, summary.pairs().length, "pair");
    List<StatePair> pairs = new ArrayList<>();
    for (int[] row : summary.pairs()) {
      TableRanges.width(row, 2);
      TableRanges.index(row[0], threads.get(0).size(), "state");
      TableRanges.index(row[1], threads.get(1).size(), "state");
      pairs.add(new StatePair(row[0], row[1]));
    }
    require(
        summaries.put(new Call(summary.thread(), pairs.get(0)), pairs) == null,
        "summary-duplicate",
        "one call has two summaries");
    return pairs;
  }

  /** Outside all calls that return, a thread may also enter a call for good. */
  private void checkOutermost(int thread) {
    ListedThread own = threads.get(thread);
    ListedThread other = threads.get(1 - thread);
    List<List<Integer>> delegates = delegates(1 - thread);
    Set<Obligation> seen = new HashSet<>();
    for (int state = 0; state < own.size(); state++) {
      for (int entry : own.entered(state)) {
        require(
            lost(thread, state, entry).isEmpty(),
            "closed-enter",
            "thread %s leaves the set by a call from state %s",
            thread,
            state);
      }
      for (Edge edge : own.edges(state)) {
        stopIfInterrupted();
        if (!seen.add(
            new Obligation(
                own.group(state), own.group(edge.target()), edge.takes(), edge.callee()))) {
          continue;
        }
        BitSet after = partners(thread, edge.target());
        for (int group : lost(thread, state, edge.target()).stream().toArray()) {
          for (int partner : delegates.get(group)) {
            requireBlocked(thread, edge, partner, end -> after.get(other.group(end)));
          }
        }
      }
    }
  }

  private void checkSummary(List<StatePair> pairs) {
    Set<StatePair> members = new HashSet<>(pairs);
    for (StatePair pair : pairs) {
      for (int thread : List.of(0, 1)) {
        for (Edge edge : threads.get(thread).edges(pair.of(thread))) {
          stopIfInterrupted();
          IntPredicate after =
              end -> members.contains(StatePair.seenBy(thread, edge.target(), end));
          if (!after.test(pair.of(1 - thread))) {
            requireBlocked(thread, edge, pair.of(1 - thread), after);
          }
        }
      }
    }
  }

  /**
   * The rule for an edge whose target is not paired with the state of the other thread, {@code
   * partner}: the edge must be impossible there.
   *
   * <p>During a call the partner may move too. What it does before it takes a lock, or until it is
   * back at the locks it had, it can as well do before the call. And while it keeps its locks, it
   * can as well wait until after the call. What remains begins with a hand-over, and keeps the
   * locks of the partner's callers. Only that needs a summary.
   *
   * @param after the partner's states that are paired with the target
   */
  private void requireBlocked(int thread, Edge edge, int partner, IntPredicate after) {
    ListedThread own = threads.get(thread);
    ListedThread other = threads.get(1 - thread);
    if (edge.callee() == NONE) {
      require(
          edge.takes() != null && other.held(partner).contains(edge.takes()),
          "closed-move",
          "thread %s leaves a set by a move to state %s",
          thread,
          edge.target());
      return;
    }
    require(
        !passes.get(thread).mayReturn(edge.callee(), other.lockSet(partner)),
        "closed-call",
        "thread %s leaves a set by a return to state %s",
        thread,
        edge.target());
    if (handOvers.get(1 - thread).get(partner)
        && passes.get(thread).mayReturn(edge.callee(), other.base(partner))) {
      Call call = new Call(thread, StatePair.seenBy(thread, own.entry(edge.callee()), partner));
      require(summaries.containsKey(call), "summary-missing", "%s has no summary", call);
      for (StatePair pair : summaries.getOrDefault(call, List.of())) {
        require(
            pair.of(thread) != own.exit(edge.callee()) || after.test(pair.of(1 - thread)),
            "summary-return",
            "thread %s leaves a set by a summarised return to state %s",
            thread,
            edge.target());
      }
    }
  }

  /**
   * For each group, enough of its states to speak for all in {@link #requireBlocked}, which asks
   * only for a partner's locks unless that may hand over.
   */
  private List<List<Integer>> delegates(int thread) {
    ListedThread listed = threads.get(thread);
    List<List<Integer>> delegates = new ArrayList<>();
    IntStream.range(0, together.groups(thread)).forEach(g -> delegates.add(new ArrayList<>()));
    Set<List<Integer>> seen = new HashSet<>();
    for (int state = 0; state < listed.size(); state++) {
      boolean newLocks = seen.add(List.of(listed.group(state), listed.lockSet(state)));
      if (newLocks || handOvers.get(thread).get(state)) {
        delegates.get(listed.group(state)).add(state);
      }
    }
    return delegates;
  }

  /** The other thread's groups that are paired with one state and not with another. */
  private BitSet lost(int thread, int from, int to) {
    BitSet lost = (BitSet) partners(thread, from).clone();
    lost.andNot(partners(thread, to));
    return lost;
  }

  private BitSet partners(int thread, int state) {
    return together.partners(thread, threads.get(thread).group(state));
  }
}
