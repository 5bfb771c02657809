package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Order;
import org.tracecert.certificates.robustness.Violation.Step;

/**
 * The definition, as in {@code Robustness.agda}: the states and steps of the store-buffer machine,
 * and the edges of happens-before. A program is <em>robust</em> unless some run from the start ends
 * with empty buffers and has a cycle of such edges.
 */
final class StoreBufferMachine {
  /**
   * A load or a store. It is named by the time at which it was executed.
   *
   * @param source the store whose value it has: itself, or none for an initial value
   */
  record Event(int thread, boolean isStore, int address, int value, int source) {}

  final int[] states;
  final List<int[]> registers = new ArrayList<>();

  /** Each thread's buffered stores, oldest first. */
  final List<List<Event>> buffers = new ArrayList<>();

  /** The last store to reach each address. An address without one holds 0. */
  final SortedMap<Integer, Event> memory = new TreeMap<>();

  int holder = NONE;

  /** The events so far, and the time at which each store reached memory. */
  final Map<Integer, Event> events = new HashMap<>();

  private final Map<Integer, Integer> arrivals = new HashMap<>();
  private final RobustnessProblem problem;
  private final Set<Place> fences;

  /** The start of a well-formed program with these fences added, but with a memory of zeros. */
  StoreBufferMachine(RobustnessProblem problem, Set<Place> fences) {
    this.problem = problem;
    this.fences = fences;
    states = new int[problem.program().threads().size()];
    for (Code code : problem.program().threads()) {
      states[buffers.size()] = code.initial();
      registers.add(new int[code.registers().size()]);
      buffers.add(new ArrayList<>());
    }
  }

  static StoreBufferMachine start(RobustnessProblem problem, Set<Place> fences) {
    StoreBufferMachine machine = new StoreBufferMachine(problem, fences);
    problem.program().locations().forEach(at -> machine.initialise(at.address(), at.initial()));
    return machine;
  }

  void initialise(int address, int value) {
    memory.put(address, new Event(NONE, true, address, value, NONE));
  }

  /** Takes a step at time {@code now}. After an obstacle the machine is of no further use. */
  Optional<StepObstacle> step(int now, Step step) {
    if (step instanceof Commit commit) {
      return commit(now, commit.thread(), commit.address());
    }
    int thread = step.thread();
    Transition transition =
        problem.program().threads().get(thread).transitions().get(((Execute) step).transition());
    if (transition.from() != states[thread]) {
      return Optional.of(StepObstacle.CONTROL);
    }
    boolean fenced = fences.contains(new Place(thread, states[thread]));
    if ((fenced || Instructions.waits(transition.instruction()))
        && !buffers.get(thread).isEmpty()) {
      return Optional.of(StepObstacle.FENCE);
    }
    if (problem.program().source() != null) {
      Instructions.requireNoOverflow(transition.instruction(), registers.get(thread));
    }
    states[thread] = transition.to();
    return perform(now, thread, transition.instruction());
  }

  private Optional<StepObstacle> perform(int now, int thread, TransitionInstruction instruction) {
    int[] own = registers.get(thread);
    if (instruction instanceof TransitionInstruction.Read read) {
      int address = Instructions.value(read.address(), own);
      Event seen = newest(thread, address);
      events.put(now, new Event(thread, false, address, seen.value(), seen.source()));
      own[read.register()] = seen.value();
      return unless(admits(thread), StepObstacle.LOCKED_OUT);
    } else if (instruction instanceof TransitionInstruction.Write write) {
      int address = Instructions.value(write.address(), own);
      Event store = new Event(thread, true, address, Instructions.value(write.value(), own), now);
      events.put(now, store);
      buffers.get(thread).add(store);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      own[local.register()] = Instructions.value(local.value(), own);
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return unless(Instructions.value(check.condition(), own) != 0, StepObstacle.CONDITION);
    } else if (instruction instanceof TransitionInstruction.Lock) {
      return unless(handOver(thread) == NONE, StepObstacle.LOCK);
    } else if (instruction instanceof TransitionInstruction.Unlock) {
      return unless(handOver(NONE) == thread, StepObstacle.UNLOCK);
    }
    return Optional.empty();
  }

  /** The store that a load sees: the newest in its thread's buffer, or else that in memory. */
  private Event newest(int thread, int address) {
    Event seen = memory.getOrDefault(address, new Event(NONE, true, address, 0, NONE));
    for (Event store : buffers.get(thread)) {
      if (store.address() == address) {
        seen = store;
      }
    }
    return seen;
  }

  /** The oldest buffered store to the address reaches memory. Under TSO it is the oldest of all. */
  private Optional<StepObstacle> commit(int now, int thread, int address) {
    if (!admits(thread)) {
      return Optional.of(StepObstacle.LOCKED_OUT);
    }
    List<Event> buffer = buffers.get(thread);
    for (int older = 0; older < buffer.size(); older++) {
      if (buffer.get(older).address() == address) {
        Event store = buffer.remove(older);
        memory.put(address, store);
        arrivals.put(store.source(), now);
        return unless(older == 0 || problem.model() == Buffering.PSO, StepObstacle.FIFO);
      }
    }
    return Optional.of(StepObstacle.BUFFERED);
  }

  /** Gives the lock to a thread or to none, and returns who had it. */
  private int handOver(int next) {
    int previous = holder;
    holder = next;
    return previous;
  }

  private boolean admits(int thread) {
    return holder == NONE || holder == thread;
  }

  private static Optional<StepObstacle> unless(boolean possible, StepObstacle obstacle) {
    return possible ? Optional.empty() : Optional.of(obstacle);
  }

  boolean isDrained() {
    return buffers.stream().allMatch(List::isEmpty);
  }

  /** Whether this part of happens-before leads from the event at one time to that at another. */
  boolean hasEdge(Order order, int from, int to) {
    Event a = Objects.requireNonNull(events.get(from));
    Event b = Objects.requireNonNull(events.get(to));
    boolean overwritten =
        b.isStore()
            && a.address() == b.address()
            && arrivals.getOrDefault(a.source(), NONE) < arrivals.getOrDefault(to, NONE);
    return switch (order) {
      case PO -> a.thread() == b.thread() && from < to;
      case RF -> !b.isStore() && b.source() == from;
      case CO -> a.isStore() && overwritten;
      case FR -> !a.isStore() && overwritten;
    };
  }
}
