package org.tracecert.smt.schedules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.schedules.BranchHoles.Side;

/**
 * The matrices of the runs of one stage. Each side of each hole is an entry, which is set when
 * another side has been left before this one is entered. A run is valid when no row is empty.
 */
final class StageMatrices {
  private record State(BitSet done, BitSet matrix) {}

  private static final int MAX_STATES = 300_000;
  private static final int MAX_MATRICES = 5_000;

  final List<List<Side>> holes;

  /** The first entry of each row, and then the number of entries. */
  final int[] rows;

  private final Map<Integer, List<int[]>> entered = new HashMap<>();

  StageMatrices(List<List<Side>> holes) {
    this.holes = holes;
    rows = new int[holes.size() + 1];
    for (int i = 0; i < holes.size(); i++) {
      rows[i + 1] = rows[i] + holes.get(i).size();
      for (int j = 0; j < holes.get(i).size(); j++) {
        entered
            .computeIfAbsent(holes.get(i).get(j).enter(), unused -> new ArrayList<>())
            .add(new int[] {i, j});
      }
    }
  }

  BitSet of(List<Integer> run) {
    State state = new State(new BitSet(), new BitSet());
    run.forEach(action -> perform(action, state));
    return state.matrix();
  }

  /** Changes the state, and tells whether the action keeps out of all holes. */
  private boolean perform(int action, State state) {
    boolean outside = true;
    state.done().set(action);
    for (int[] entry : entered.getOrDefault(action, List.of())) {
      List<Side> hole = holes.get(entry[0]);
      boolean left =
          hole.stream()
              .anyMatch(
                  side -> side.leave() != BranchHoles.NEVER && state.done().get(side.leave()));
      state.matrix().set(rows[entry[0]] + entry[1], left);
      outside &= left || !hole.stream().allMatch(side -> state.done().get(side.enter()));
    }
    return outside;
  }

  /**
   * The matrices of all valid runs, given each thread's steps. They are not needed, and none is
   * returned, when no hole has three sides: different matrices are then never connected.
   */
  List<BitSet> all(List<List<List<Integer>>> threads) {
    if (holes.stream().allMatch(hole -> hole.size() <= 2)) {
      return List.of();
    }
    Set<State> level = Set.of(new State(new BitSet(), new BitSet()));
    int states = 0;
    for (int left = threads.stream().mapToInt(List::size).sum(); left > 0; left--) {
      Set<State> next = new LinkedHashSet<>();
      for (State state : level) {
        Script.stopIfInterrupted();
        NoOpinion.requireAtMost(states + next.size(), MAX_STATES, "Z3", "partial matrices");
        for (List<List<Integer>> steps : threads) {
          State moved = new State((BitSet) state.done().clone(), (BitSet) state.matrix().clone());
          steps.stream()
              .filter(step -> !state.done().get(step.get(0)))
              .findFirst()
              .filter(step -> step.stream().allMatch(action -> perform(action, moved)))
              .ifPresent(step -> next.add(moved));
        }
      }
      level = next;
      states += level.size();
    }
    NoOpinion.requireAtMost(level.size(), MAX_MATRICES, "Z3", "matrices");
    return level.stream().map(State::matrix).toList();
  }

  /** The matrices that a chain of connected ones links to the first. */
  List<BitSet> component(BitSet first, List<BitSet> all) {
    List<BitSet> component = new ArrayList<>(List.of(first));
    List<BitSet> rest = all;
    for (int i = 0; i < component.size() && !rest.isEmpty(); i++) {
      Script.stopIfInterrupted();
      List<BitSet> apart = new ArrayList<>();
      for (BitSet other : rest) {
        (connected(component.get(i), other) ? component : apart).add(other);
      }
      rest = apart;
    }
    return component;
  }

  private boolean connected(BitSet left, BitSet right) {
    BitSet both = (BitSet) left.clone();
    both.and(right);
    return IntStream.range(0, holes.size())
        .allMatch(i -> both.nextSetBit(rows[i]) >= 0 && both.nextSetBit(rows[i]) < rows[i + 1]);
  }
}
