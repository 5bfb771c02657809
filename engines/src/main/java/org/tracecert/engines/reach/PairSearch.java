package org.tracecert.engines.reach;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.JointCalls.Summary;
import org.tracecert.engines.reach.TwoSides.Joint;
import org.tracecert.engines.reach.TwoSides.Pair;
import org.tracecert.engines.reach.TwoSides.Step;

/**
 * The pairs of states that two threads reach together. Each state of the first thread has a row:
 * the second thread's states that go with it. Rows flow along the first thread's edges until
 * nothing changes; then summaries let through the calls that need both threads, and so on.
 */
final class PairSearch {
  /**
   * How a row grew: it got the seed, and the second thread went on from there. The seed came along
   * an edge of the first thread, by a joint call, or else is the start.
   */
  record Update(int row, int seed, @Nullable ThreadEdge edge, @Nullable Step joint) {}

  private final TwoSides sides;
  private final ThreadGraph first;
  private final ThreadGraph second;
  private final Budget budget;
  private final PartnerSets rows;
  private final JointCalls jointCalls;
  private final int[] rowOf;
  private final List<List<Update>> history = new ArrayList<>();
  private final Deque<Integer> changed = new ArrayDeque<>();
  private final BitSet queued = new BitSet();
  private final Set<Summary> needed = new LinkedHashSet<>();

  PairSearch(TwoSides sides, Budget budget) {
    this.sides = sides;
    this.first = sides.graph(0);
    this.second = sides.graph(1);
    this.budget = budget;
    this.rows = new PartnerSets(sides, budget);
    this.jointCalls = new JointCalls(sides, budget);
    this.rowOf = new int[first.size()];
    for (int state = 0; state < first.size(); state++) {
      history.add(new ArrayList<>(1));
    }
    add(0, rows.only(0), null, null);
  }

  /** Searches until both threads are in goal states, or else until all pairs are known. */
  Optional<Pair> find(BitSet firstGoals, BitSet secondGoals) {
    while (!changed.isEmpty()) {
      int state = changed.remove();
      queued.clear(state);
      if (firstGoals.get(state) && partners(state).intersects(secondGoals)) {
        return known(firstGoals, secondGoals);
      }
      for (ThreadEdge edge : first.out(state)) {
        add(edge.to(), rows.allowing(rowOf[state], edge), edge, null);
      }
      if (changed.isEmpty()) {
        addJointCalls();
      }
    }
    return Optional.empty();
  }

  /** Finds all pairs. */
  void exhaust() {
    find(new BitSet(), new BitSet());
  }

  /** The pair of goal states, among those found so far, that is nearest the start. */
  Optional<Pair> known(BitSet firstGoals, BitSet secondGoals) {
    for (int a = firstGoals.nextSetBit(0); a >= 0; a = firstGoals.nextSetBit(a + 1)) {
      budget.tick();
      for (int b = secondGoals.nextSetBit(0); b >= 0; b = secondGoals.nextSetBit(b + 1)) {
        if (partners(a).get(b)) {
          return Optional.of(new Pair(a, b));
        }
      }
    }
    return Optional.empty();
  }

  BitSet partners(int firstState) {
    return rows.get(rowOf[firstState]);
  }

  int rowOf(int firstState) {
    return rowOf[firstState];
  }

  PartnerSets rows() {
    return rows;
  }

  /** The update that found a pair. */
  Update origin(Pair pair) {
    return history.get(pair.first()).stream()
        .filter(update -> rows.get(update.row()).get(pair.second()))
        .findFirst()
        .orElseThrow();
  }

  /** After an exhaustive search, the summaries which show that no more calls return. */
  List<Summary> summaries() {
    return jointCalls.withInner(needed);
  }

  private void add(int state, int seed, @Nullable ThreadEdge edge, @Nullable Step joint) {
    budget.tick();
    // Only a release or a return can give the second thread new room.
    boolean closed =
        edge != null
            && edge.kind() != ThreadEdge.Kind.RELEASE
            && (edge.kind() != ThreadEdge.Kind.CALL || seed == rowOf[edge.from()]);
    int grown = rows.grow(rowOf[state], seed, closed ? PartnerSets.CLOSED : first.lockSet(state));
    if (grown != rowOf[state]) {
      rowOf[state] = grown;
      history.get(state).add(new Update(grown, seed, edge, joint));
      if (!queued.get(state)) {
        queued.set(state);
        changed.add(state);
      }
    }
  }

  private void addJointCalls() {
    needed.clear();
    for (ThreadEdge call : first.calls()) {
      budget.tick();
      BitSet stuck = (BitSet) sides.second().handOvers().clone();
      stuck.and(partners(call.from()));
      stuck.andNot(partners(call.to()));
      stuck.stream().forEach(other -> tryTogether(0, call, other));
    }
    List<ThreadEdge> calls = second.calls();
    Map<Integer, List<ThreadEdge>> stuckByRow = new HashMap<>();
    for (int other : sides.first().handOvers().stream().toArray()) {
      budget.tick();
      BitSet row = partners(other);
      stuckByRow
          .computeIfAbsent(
              rowOf[other],
              r -> calls.stream().filter(c -> row.get(c.from()) && !row.get(c.to())).toList())
          .forEach(call -> tryTogether(1, call, other));
    }
  }

  private void tryTogether(int thread, ThreadEdge call, int other) {
    if (!sides.mayNeedBoth(thread, call, other)) {
      return;
    }
    Summary summary = jointCalls.solve(thread, call.operand(), other);
    needed.add(summary);
    for (int end : summary.ends) {
      Pair from = Pair.seenBy(thread, call.from(), other);
      Step step = new Step(from, thread, call, new Joint(summary, end));
      Pair to = step.to();
      if (!partners(to.first()).get(to.second())) {
        add(to.first(), rows.only(to.second()), null, step);
      }
    }
  }
}
