package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.reject;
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
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.check.Rejection;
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

  /** A step's label is one of these plus the thread that moves. */
  private static final int MOVE = 0;

  private static final int RETURN = 2;
  private static final int SUMMARISED_RETURN = 4;

  private final List<ListedThread> threads;
  private final List<ReturningCalls> passes;
  private final List<BitSet> handOvers = List.of(new BitSet(), new BitSet());
  private final GroupMatrix together;
  private final Map<Call, List<StatePair>> summaries = new HashMap<>();

  WellBracketedClosure(LockThreadCode firstCode, LockThreadCode secondCode, ClosedSet set) {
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
    ClosedSetProof<StatePair> outermost =
        covering(
            new StatePair(first.start(), second.start()),
            pair -> partners(0, pair.first()).get(second.group(pair.second())));
    checkOutermost(outermost, 0);
    checkOutermost(outermost, 1);
    summarised.forEach(this::checkSummary);
  }

  private static ClosedSetProof<StatePair> covering(StatePair start, Predicate<StatePair> set) {
    return ClosedSetProof.covering(start, set, "closed-start", "the start is not in the set");
  }

  private static Rejection escape(int member, int label, StatePair end) {
    int thread = label % 2;
    String rule = List.of("closed-move", "closed-call", "summary-return").get(label / 2);
    String step = List.of("a move", "a return", "a summarised return").get(label / 2);
    return reject(rule, "thread %s leaves a set by %s to state %s", thread, step, end.of(thread));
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
    Map<List<String>, Set<Integer>> firstGroups = threads.get(0).groupsByLabels(first);
    for (Map.Entry<List<String>, Set<Integer>> own : firstGroups.entrySet()) {
      BitSet partners = new BitSet();
      own.getValue().forEach(group -> partners.or(together.partners(0, group)));
      for (Map.Entry<List<String>, Set<Integer>> other : secondGroups.entrySet()) {
        stopIfInterrupted();
        if (other.getValue().stream().anyMatch(partners::get)) {
          own.getKey().forEach(a -> other.getKey().forEach(b -> out.accept(a, b)));
        }
      }
    }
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
  private void checkOutermost(ClosedSetProof<StatePair> outermost, int thread) {
    ListedThread own = threads.get(thread);
    List<List<Integer>> delegates = delegates(1 - thread);
    Set<Obligation> seen = new HashSet<>();
    ClosedSetProof.Steps<StatePair> steps =
        (state, step) -> {
          boolean stays =
              own.entered(state).stream().allMatch(e -> lost(thread, state, e).isEmpty());
          require(
              stays,
              "closed-enter",
              "thread %s leaves the set by a call from state %s",
              thread,
              state);
          for (Edge edge : own.edges(state)) {
            stopIfInterrupted();
            int toGroup = own.group(edge.target());
            if (seen.add(new Obligation(own.group(state), toGroup, edge.takes(), edge.callee()))) {
              for (int group : lost(thread, state, edge.target()).stream().toArray()) {
                delegates.get(group).forEach(partner -> follow(thread, edge, partner, step));
              }
            }
          }
        };
    outermost.closedUnder(own.size(), steps, WellBracketedClosure::escape);
  }

  private void checkSummary(List<StatePair> pairs) {
    Set<StatePair> members = new HashSet<>(pairs);
    ClosedSetProof.Steps<StatePair> steps =
        (member, step) -> {
          for (int thread = 0; thread < 2; thread++) {
            int partner = pairs.get(member).of(1 - thread);
            for (Edge edge : threads.get(thread).edges(pairs.get(member).of(thread))) {
              if (!members.contains(StatePair.seenBy(thread, edge.target(), partner))) {
                follow(thread, edge, partner, step);
              }
            }
          }
        };
    covering(pairs.get(0), members::contains)
        .closedUnder(pairs.size(), steps, WellBracketedClosure::escape);
  }

  /**
   * The pairs that an edge can lead to while the other thread is at {@code partner}. They matter
   * only if the set does not pair the edge's target with that state.
   *
   * <p>During a call the partner may move too. What it does before it takes a lock, or until it is
   * back at the locks it had, it can as well do before the call. And while it keeps its locks, it
   * can as well wait until after the call. What remains begins with a hand-over, and keeps the
   * locks of the partner's callers. Only that needs a summary.
   */
  private void follow(int thread, Edge edge, int partner, ObjIntConsumer<StatePair> step) {
    stopIfInterrupted();
    ListedThread own = threads.get(thread);
    ListedThread other = threads.get(1 - thread);
    boolean calls = edge.callee() != NONE;
    if (passes.get(thread).allows(edge, other.lockSet(partner))) {
      step.accept(
          StatePair.seenBy(thread, edge.target(), partner), (calls ? RETURN : MOVE) + thread);
    }
    boolean handsOver = calls && handOvers.get(1 - thread).get(partner);
    if (handsOver && passes.get(thread).allows(edge, other.base(partner))) {
      Call call = new Call(thread, StatePair.seenBy(thread, own.entry(edge.callee()), partner));
      require(summaries.containsKey(call), "summary-missing", "%s has no summary", call);
      for (StatePair pair : summaries.getOrDefault(call, List.of())) {
        if (pair.of(thread) == own.exit(edge.callee())) {
          step.accept(
              StatePair.seenBy(thread, edge.target(), pair.of(1 - thread)),
              SUMMARISED_RETURN + thread);
        }
      }
    }
  }

  /**
   * For each group, enough of its states to speak for all in {@link #follow}, which asks only for a
   * partner's locks unless that may hand over.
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
