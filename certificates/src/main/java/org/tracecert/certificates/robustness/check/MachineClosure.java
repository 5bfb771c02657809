package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.distinct;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.inRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.robustness.MachineStates.Content;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Processor;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;

/** Verifies that machine states hold the start, are closed under steps, and end in no cycle. */
final class MachineClosure {
  private final RobustnessProblem problem;
  private final Set<Place> fences;
  private final Map<Place, List<Step>> leaving = new HashMap<>();
  private final Set<String> listed = new HashSet<>();
  private int longestKey;

  private MachineClosure(RobustnessProblem problem, Set<Place> fences) {
    this.problem = problem;
    this.fences = fences;
    for (int t = 0; t < problem.program().threads().size(); t++) {
      List<Transition> transitions = problem.program().threads().get(t).transitions();
      for (int index = 0; index < transitions.size(); index++) {
        Place from = new Place(t, transitions.get(index).from());
        leaving.computeIfAbsent(from, unused -> new ArrayList<>()).add(new Execute(t, index));
      }
    }
  }

  static void check(RobustnessProblem problem, Set<Place> fences, List<Snapshot> states) {
    MachineClosure closure = new MachineClosure(problem, fences);
    states.forEach(closure::add);
    String start = new SummarisedMachine(StoreBufferMachine.start(problem, fences)).key();
    ClosedSetProof.covering(
            start, closure.listed::contains, "start", "the set lacks the initial state")
        .closedUnder(
            states.size(),
            (state, ends) -> closure.steps(states.get(state), ends),
            (state, thread, end) ->
                reject("closed", "a step leads from state %s to one that is not listed", state));
  }

  private void add(Snapshot state) {
    List<Code> threads = problem.program().threads();
    require(state.threads().size() == threads.size(), "shape", "a state needs each thread");
    for (int t = 0; t < threads.size(); t++) {
      Processor thread = state.threads().get(t);
      inRange(thread.state(), threads.get(t).states().size(), "state");
      require(
          thread.registers().length == threads.get(t).registers().size(),
          "shape",
          "a state has the wrong number of registers");
    }
    if (state.holder() != NONE) {
      inRange(state.holder(), threads.size(), "thread");
    }
    distinct(state.memory().stream().map(Content::address), "values have the same address");
    checkBuffers(state);
    require(
        !(state.cyclic() && state.buffered().isEmpty()),
        "acyclic",
        "a listed state ends a computation with a cycle");
    String key = new SummarisedMachine(problem, fences, state).key();
    require(listed.add(key), "distinct", "two states are the same");
    longestKey = Math.max(longestKey, key.length());
  }

  private static void checkBuffers(Snapshot state) {
    int previous = 0;
    for (Pending store : state.buffered()) {
      inRange(store.thread(), state.threads().size(), "thread");
      require(previous <= store.thread(), "order", "buffered stores are not in order of thread");
      previous = store.thread();
      allInRange(store.reach().threads(), state.threads().size(), "thread");
      allInRange(store.reach().queued(), state.buffered().size(), "buffered store");
      allInRange(store.reach().forwarded(), state.buffered().size(), "buffered store");
    }
  }

  private static void allInRange(int[] indices, int size, String what) {
    Arrays.stream(indices).forEach(index -> inRange(index, size, what));
  }

  private void steps(Snapshot state, ObjIntConsumer<String> ends) {
    Set<Step> steps = new LinkedHashSet<>();
    for (int thread = 0; thread < state.threads().size(); thread++) {
      Place place = new Place(thread, state.threads().get(thread).state());
      steps.addAll(leaving.getOrDefault(place, List.of()));
    }
    state.buffered().forEach(store -> steps.add(new Commit(store.thread(), store.address())));
    for (Step step : steps) {
      stopIfInterrupted();
      SummarisedMachine machine = new SummarisedMachine(problem, fences, state);
      if (machine.step(step, longestKey)) {
        ends.accept(machine.key(), step.thread());
      }
    }
  }
}
