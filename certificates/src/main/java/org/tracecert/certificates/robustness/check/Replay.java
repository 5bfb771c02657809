package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Instruction;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program.Code;
import org.tracecert.certificates.robustness.Program.Transition;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;

/** A violation, run on the plain store-buffer machine. Events are named by the index of a step. */
public final class Replay {
  /**
   * A load or a store.
   *
   * @param store the store whose value it has: itself, or -1 for a load of the initial value
   */
  public record Access(int thread, boolean isStore, int address, int value, int store) {}

  private record Core(int[] registers, Deque<Access> buffer) {}

  private final RobustnessProblem problem;
  private final int[] states;
  private final List<Core> cores = new ArrayList<>();
  private final Map<Integer, Access> memory = new HashMap<>();
  private final Map<Integer, Access> accesses = new HashMap<>();
  private final Map<Integer, Integer> commits = new HashMap<>();
  private final SortedSet<Place> stoppers = new TreeSet<>();
  private int holder = NONE;

  private Replay(RobustnessProblem problem) {
    this.problem = problem;
    states = problem.program().threads().stream().mapToInt(Code::initial).toArray();
    for (Code code : problem.program().threads()) {
      cores.add(new Core(new int[code.registers().size()], new ArrayDeque<>()));
    }
    for (var location : problem.program().locations()) {
      memory.put(location.address(), initial(location.address(), location.initial()));
    }
  }

  /** Runs the computation of a well-formed program, and checks the cycle. */
  public static Replay of(RobustnessProblem problem, Violation violation) {
    Replay replay = new Replay(problem);
    for (int now = 0; now < violation.computation().size(); now++) {
      Violation.Step step = violation.computation().get(now);
      WellFormed.index(step.thread(), replay.states.length, "thread");
      if (step instanceof Violation.Execute execute) {
        replay.execute(now, execute.thread(), execute.transition());
      } else {
        replay.commit(now, step.thread(), ((Violation.Commit) step).address());
      }
    }
    require(
        replay.cores.stream().allMatch(core -> core.buffer().isEmpty()),
        "drained",
        "the computation ends with a store in a buffer");
    replay.checkCycle(violation.cycle());
    return replay;
  }

  /** The load or store that this step executes, if any. */
  public Optional<Access> access(int step) {
    return Optional.ofNullable(accesses.get(step));
  }

  /** The step at which a store reaches memory; -1 for the initial values. */
  public int commitOf(int store) {
    return commits.getOrDefault(store, NONE);
  }

  /** The places that a thread leaves with a store in its buffer. No other fence stops the run. */
  public SortedSet<Place> stoppers() {
    return Collections.unmodifiableSortedSet(stoppers);
  }

  private void execute(int now, int thread, int index) {
    List<Transition> transitions = problem.program().threads().get(thread).transitions();
    WellFormed.index(index, transitions.size(), "transition");
    Transition transition = transitions.get(index);
    Instruction instruction = transition.instruction();
    Core core = cores.get(thread);
    int[] registers = core.registers();
    require(transition.from() == states[thread], "control", "step %s starts at another state", now);
    states[thread] = transition.to();
    if (!core.buffer().isEmpty()) {
      require(!Operands.waits(instruction), "fence", "step %s needs empty buffers", now);
      stoppers.add(new Place(thread, transition.from()));
    }
    if (instruction instanceof Instruction.Read read) {
      registers[read.register()] = load(now, thread, Operands.value(read.address(), registers));
    } else if (instruction instanceof Instruction.Write write) {
      int address = Operands.value(write.address(), registers);
      Access store =
          new Access(thread, true, address, Operands.value(write.value(), registers), now);
      accesses.put(now, store);
      core.buffer().addLast(store);
    } else if (instruction instanceof Instruction.Local local) {
      registers[local.register()] = Operands.value(local.value(), registers);
    } else if (instruction instanceof Instruction.Check check) {
      require(
          Operands.value(check.condition(), registers) != 0,
          "condition",
          "the check at step %s fails",
          now);
    } else if (instruction instanceof Instruction.Lock) {
      require(holder == NONE, "lock", "step %s takes the lock while it is held", now);
      holder = thread;
    } else if (instruction instanceof Instruction.Unlock) {
      require(holder == thread, "unlock", "step %s gives up a lock that it does not hold", now);
      holder = NONE;
    }
  }

  private int load(int now, int thread, int address) {
    requireMemory(now, thread);
    Access source = memory.getOrDefault(address, initial(address, 0));
    for (Access store : cores.get(thread).buffer()) {
      if (store.address() == address) {
        source = store;
      }
    }
    accesses.put(now, new Access(thread, false, address, source.value(), source.store()));
    return source.value();
  }

  private void commit(int now, int thread, int address) {
    requireMemory(now, thread);
    Deque<Access> buffer = cores.get(thread).buffer();
    Access store =
        buffer.stream()
            .filter(buffered -> buffered.address() == address)
            .findFirst()
            .orElseThrow(
                () -> reject("buffered", "step %s commits a store that is in no buffer", now));
    require(
        problem.model() == Buffering.PSO || store.equals(buffer.getFirst()),
        "fifo",
        "step %s commits a store ahead of an older one",
        now);
    buffer.remove(store);
    memory.put(address, store);
    commits.put(store.store(), now);
  }

  private void requireMemory(int now, int thread) {
    require(
        holder == NONE || holder == thread,
        "locked-out",
        "step %s touches memory in another thread's locked section",
        now);
  }

  private static Access initial(int address, int value) {
    return new Access(NONE, true, address, value, NONE);
  }

  private void checkCycle(List<Violation.Edge> cycle) {
    require(!cycle.isEmpty(), "cycle", "the cycle has no edge");
    for (int i = 0; i < cycle.size(); i++) {
      Violation.Edge edge = cycle.get(i);
      int to = cycle.get((i + 1) % cycle.size()).from();
      require(
          holds(edge.order(), edge.from(), to),
          "edge",
          "there is no %s edge from step %s to step %s",
          edge.order(),
          edge.from(),
          to);
    }
  }

  private boolean holds(Violation.Order order, int from, int to) {
    Access a = access(from).orElseThrow(() -> reject("event", "step %s is no load or store", from));
    Access b = access(to).orElseThrow(() -> reject("event", "step %s is no load or store", to));
    boolean overwritten =
        b.isStore() && a.address() == b.address() && commitOf(a.store()) < commitOf(to);
    return switch (order) {
      case PO -> a.thread() == b.thread() && from < to;
      case RF -> !b.isStore() && b.store() == from;
      case CO -> a.isStore() && overwritten;
      case FR -> !a.isStore() && overwritten;
    };
  }
}
