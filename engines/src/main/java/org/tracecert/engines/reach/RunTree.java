package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.reach.Run;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.TwoSides.Pair;
import org.tracecert.engines.reach.TwoSides.Step;

/** Runs to pairs that a search has found, read backwards from its history. They share prefixes. */
final class RunTree {
  private final TwoSides sides;
  private final PairSearch search;
  private final Budget budget;
  private final WholeCalls calls;
  private final Map<Pair, Integer> lastStep = new HashMap<>(Map.of(new Pair(0, 0), -1));
  private final List<int[]> steps = new ArrayList<>();
  private final IntList after = new IntArrayList();

  RunTree(TwoSides sides, PairSearch search, Budget budget) {
    this.sides = sides;
    this.search = search;
    this.budget = budget;
    this.calls = new WholeCalls(sides, budget);
  }

  /** Adds a run to a pair. */
  void reach(Pair goal) {
    Deque<Step> way = new ArrayDeque<>();
    for (Pair at = goal; !lastStep.containsKey(at); at = way.getFirst().from()) {
      prependSteps(at, way);
    }
    for (Step step : way) {
      budget.tick();
      after.add((int) Objects.requireNonNull(lastStep.get(step.from())));
      lastStep.put(step.to(), steps.size());
      steps.add(calls.encode(step));
    }
  }

  /** The steps so far. After one call of {@link #reach}, they form a single run. */
  Run steps() {
    return new Run(calls.all(), steps.toArray(int[][]::new));
  }

  int[] after() {
    return after.toIntArray();
  }

  private void prependSteps(Pair pair, Deque<Step> way) {
    PairSearch.Update update = search.origin(pair);
    BitSet seed = search.rows().get(update.seed());
    if (!seed.get(pair.second())) {
      prependSecondThread(pair, seed, search.rows().get(update.row()), way);
    } else if (update.edge() != null) {
      way.addFirst(sides.alone(0, update.edge(), pair.second()));
    } else {
      way.addFirst(Objects.requireNonNull(update.joint()));
    }
  }

  /** Searches backwards, within the row, for how the second thread came from the seed. */
  private void prependSecondThread(Pair pair, BitSet seed, BitSet row, Deque<Step> way) {
    int against = sides.graph(0).lockSet(pair.first());
    Map<Integer, ThreadEdge> onward = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>();
    int at = pair.second();
    for (; !seed.get(at) && !lastStep.containsKey(new Pair(pair.first(), at)); at = open.remove()) {
      budget.tick();
      for (ThreadEdge edge : sides.graph(1).in(at)) {
        if (row.get(edge.from())
            && sides.second().allows(edge, against)
            && onward.putIfAbsent(edge.from(), edge) == null) {
          open.add(edge.from());
        }
      }
    }
    Deque<Step> backwards = new ArrayDeque<>();
    while (at != pair.second()) {
      ThreadEdge edge = Objects.requireNonNull(onward.get(at));
      backwards.addFirst(sides.alone(1, edge, pair.first()));
      at = edge.to();
    }
    backwards.forEach(way::addFirst);
  }
}
