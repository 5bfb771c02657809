package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.MachineStates.Content;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Processor;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.certificates.robustness.Program.Code;
import org.tracecert.certificates.robustness.Program.Transition;
import org.tracecert.certificates.robustness.RobustnessProblem;

/** Verifies that machine states hold the start, are closed under steps, and end in no cycle. */
final class MachineClosure {
  private final RobustnessProblem problem;
  private final Set<Place> fences;
  private final Map<Place, List<Transition>> leaving = new HashMap<>();
  private final Set<String> listed = new HashSet<>();
  private int longestKey;

  private MachineClosure(RobustnessProblem problem, Set<Place> fences) {
    this.problem = problem;
    this.fences = fences;
    for (int t = 0; t < problem.program().threads().size(); t++) {
      for (Transition edge : problem.program().threads().get(t).transitions()) {
        leaving.computeIfAbsent(new Place(t, edge.from()), unused -> new ArrayList<>()).add(edge);
      }
    }
  }

  /** Checks the set for a well-formed program with these fences, and says what was verified. */
  static String check(RobustnessProblem problem, Set<Place> fences, MachineStates set) {
    MachineClosure closure = new MachineClosure(problem, fences);
    set.states().forEach(closure::add);
    require(
        closure.listed.contains(new Machine(start(problem.program())).key()),
        "start",
        "the set lacks the initial state");
    for (int number = 0; number < set.states().size(); number++) {
      closure.checkSteps(set.states().get(number), number);
    }
    return "a set of %s states is closed under all steps of the store-buffer machine, and no computation ends with a happens-before cycle"
        .formatted(set.states().size());
  }

  private static Snapshot start(Program program) {
    return new Snapshot(
        program.threads().stream()
            .map(code -> new Processor(code.initial(), new int[code.registers().size()]))
            .toList(),
        program.locations().stream().map(at -> new Content(at.address(), at.initial())).toList(),
        NONE,
        List.of(),
        false);
  }

  private void add(Snapshot state) {
    List<Code> threads = problem.program().threads();
    require(state.threads().size() == threads.size(), "shape", "a state needs each thread");
    for (int t = 0; t < threads.size(); t++) {
      Processor thread = state.threads().get(t);
      WellFormed.index(thread.state(), threads.get(t).states().size(), "state");
      require(
          thread.registers().length == threads.get(t).registers().size(),
          "shape",
          "a state has the wrong number of registers");
    }
    if (state.holder() != NONE) {
      WellFormed.index(state.holder(), threads.size(), "thread");
    }
    WellFormed.distinct(
        state.memory().stream().map(Content::address).toList(), "values have the same address");
    checkBuffers(state);
    require(
        !(state.cyclic() && state.buffered().isEmpty()),
        "acyclic",
        "a listed state ends a computation with a cycle");
    String key = new Machine(state).key();
    require(listed.add(key), "distinct", "two states are the same");
    longestKey = Math.max(longestKey, key.length());
  }

  private static void checkBuffers(Snapshot state) {
    int previous = 0;
    for (Pending store : state.buffered()) {
      WellFormed.index(store.thread(), state.threads().size(), "thread");
      require(previous <= store.thread(), "order", "buffered stores are not in order of thread");
      previous = store.thread();
      inRange(store.reach().threads(), state.threads().size(), "thread");
      inRange(store.reach().queued(), state.buffered().size(), "buffered store");
      inRange(store.reach().forwarded(), state.buffered().size(), "buffered store");
    }
  }

  private static void inRange(int[] indices, int size, String what) {
    Arrays.stream(indices).forEach(index -> WellFormed.index(index, size, what));
  }

  private void checkSteps(Snapshot state, int number) {
    for (int thread = 0; thread < state.threads().size(); thread++) {
      Place place = new Place(thread, state.threads().get(thread).state());
      for (Transition transition : leaving.getOrDefault(place, List.of())) {
        Machine machine = new Machine(state);
        requireListed(machine.execute(thread, transition, fences.contains(place)), machine, number);
      }
    }
    for (int index = 0; index < state.buffered().size(); index++) {
      Machine machine = new Machine(state);
      requireListed(machine.commit(index, problem.model(), longestKey), machine, number);
    }
  }

  private void requireListed(boolean possible, Machine next, int number) {
    require(
        !possible || listed.contains(next.key()),
        "closed",
        "a step leads from state %s to one that is not listed",
        number);
  }
}
