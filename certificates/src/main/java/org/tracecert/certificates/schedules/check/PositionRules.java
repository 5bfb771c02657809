package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.schedules.Runs;

/** The graph of positions has the start, and exactly the steps that the program can take. */
final class PositionRules {
  private PositionRules() {}

  static String check(PvProgram program, Runs.Positions graph) {
    Map<Position, Integer> numbers = new LinkedHashMap<>();
    for (int[] position : graph.positions()) {
      require(
          numbers.putIfAbsent(Position.of(program, position), numbers.size()) == null,
          "graph-states",
          "a position is listed twice");
    }
    require(
        Objects.equals(numbers.get(Position.start(program)), 0),
        "graph-start",
        "state 0 is not the start");
    int listed = 0;
    BitSet reached = new BitSet();
    reached.set(0);
    for (Map.Entry<Position, Integer> state : numbers.entrySet()) {
      require(
          reached.get(state.getValue()),
          "graph-reached",
          "no earlier state leads to state %s",
          state.getValue());
      for (int action : state.getKey().enabled()) {
        int target = numbers.getOrDefault(state.getKey().afterStep(action), -1);
        int[] expected = {state.getValue(), action, target};
        require(
            target >= 0
                && listed < graph.transitions().length
                && Arrays.equals(graph.transitions()[listed], expected),
            "graph-closed",
            "action %s from state %s is not the next transition",
            action,
            state.getValue());
        reached.set(target);
        listed++;
      }
    }
    require(
        listed == graph.transitions().length,
        "graph-extra",
        "a transition is no step of the program");
    return "the graph of "
        + numbers.size()
        + " positions has only runs of the program, and one equivalent to each complete run";
  }
}
