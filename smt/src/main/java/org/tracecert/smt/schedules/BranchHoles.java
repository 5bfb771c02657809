package org.tracecert.smt.schedules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.smt.Script;

/**
 * The holes of one branch. A hole with three thin sides is left out: a run that does each burst (a
 * row of P actions and then of V actions) in one piece is within at most two of them, even during a
 * swap.
 */
final class BranchHoles {
  static final int NEVER = -1;

  /**
   * A thread holds {@code units} or more from one action to another. A thin side lies within one
   * burst.
   */
  record Side(int thread, int units, int enter, int leave, boolean thin) {}

  private static final int MAX_TRIES = 2_000_000;

  final List<List<Side>> holes = new ArrayList<>();
  private int tries;

  BranchHoles(UnrolledPvProgram program, int[][] paths) {
    SortedMap<Integer, List<Side>> sides = new TreeMap<>();
    for (int[] path : paths) {
      addSides(program, path, sides);
    }
    sides.forEach(
        (resource, list) ->
            choose(list, 0, program.resources.get(resource).capacity() + 1L, List.of()));
  }

  private static void addSides(
      UnrolledPvProgram program, int[] path, Map<Integer, List<Side>> sides) {
    Map<Integer, Deque<Integer>> open = new TreeMap<>();
    int burst = NEVER;
    boolean taking = false;
    for (int number : path) {
      UnrolledPvProgram.Action action = program.actions.get(number);
      Deque<Integer> held = open.computeIfAbsent(action.resource(), unused -> new ArrayDeque<>());
      List<Side> list = sides.computeIfAbsent(action.resource(), unused -> new ArrayList<>());
      if (action.takes()) {
        held.push(number);
        burst = taking ? burst : number;
      } else {
        Unstatable.unless(!held.isEmpty(), "a thread releases what it does not hold");
        list.add(
            new Side(action.thread(), held.size(), held.getFirst(), number, held.pop() >= burst));
      }
      taking = action.takes();
    }
    open.forEach(
        (resource, held) -> {
          while (!held.isEmpty()) {
            int thread = program.actions.get(held.getFirst()).thread();
            Objects.requireNonNull(sides.get(resource))
                .add(new Side(thread, held.size(), held.pop(), NEVER, false));
          }
        });
  }

  private void choose(List<Side> sides, int from, long units, List<Side> chosen) {
    Script.stopIfInterrupted();
    if (chosen.stream().filter(Side::thin).count() >= 3) {
      return;
    }
    if (units == 0) {
      holes.add(chosen);
      NoOpinion.requireAtMost(holes.size(), Limits.HOLES, "Z3", "holes");
      return;
    }
    for (int i = from; i < sides.size(); i++) {
      NoOpinion.requireAtMost(++tries, MAX_TRIES, "Z3", "combinations of sections");
      Side side = sides.get(i);
      if (side.units() <= units
          && (chosen.isEmpty() || chosen.get(chosen.size() - 1).thread() != side.thread())) {
        choose(
            sides,
            i + 1,
            units - side.units(),
            Stream.concat(chosen.stream(), Stream.of(side)).toList());
      }
    }
  }
}
