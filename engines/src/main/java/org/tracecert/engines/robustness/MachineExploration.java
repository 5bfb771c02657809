package org.tracecert.engines.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.MachineStates.Content;
import org.tracecert.certificates.robustness.MachineStates.Processor;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;

/**
 * Searches the plain store-buffer machine breadth first. It needs no normal form, and ends whenever
 * data and buffers stay bounded.
 */
public final class MachineExploration {
  /** States grow with the buffers, so each counts once more for this many numbers in it. */
  private static final int NUMBERS_PER_STATE = 8;

  /** Memory is by cell, with no 0 at its end. States share their parts, so nobody changes them. */
  private record State(List<Processor> threads, int[] memory, int holder, BufferedStores buffers) {}

  private record Trail(Step step, @Nullable Trail before) {}

  private record Visit(State state, @Nullable Trail trail) {}

  private final RobustnessProblem problem;
  private final Set<Place> fences;
  private final Budget budget;
  private final List<ThreadFlow> flows;
  private final AddressCells addresses;
  private final Set<PackedTuple> seen = new HashSet<>();
  private final List<Visit> visits = new ArrayList<>();

  private MachineExploration(RobustnessProblem problem, Set<Place> fences, Budget budget) {
    this.problem = problem;
    this.fences = fences;
    this.budget = budget;
    flows = ThreadFlow.of(problem.program());
    addresses = new AddressCells(problem.program());
  }

  /** A shortest violation of the program with these fences, or else all of its states. */
  public static Evidence of(RobustnessProblem problem, Set<Place> fences, Budget budget) {
    return new MachineExploration(problem, fences, budget).search();
  }

  private Evidence search() {
    add(start(), null);
    for (int next = 0; next < visits.size(); next++) {
      Visit visit = visits.get(next);
      State state = visit.state();
      if (state.buffers().cyclic() && state.buffers().stores().isEmpty()) {
        return violation(visit);
      }
      for (int thread = 0; thread < flows.size(); thread++) {
        for (int index : flows.get(thread).leaving(state.threads().get(thread).state())) {
          add(
              execute(state, thread, flows.get(thread).transition(index)),
              new Trail(new Execute(thread, index), visit.trail()));
        }
      }
      addCommits(visit);
    }
    seen.clear();
    int[] cells = addresses.all();
    return new MachineStates(visits.stream().map(visit -> listed(visit.state(), cells)).toList());
  }

  private State start() {
    int[] memory = new int[0];
    for (TransitionProgram.Location location : problem.program().locations()) {
      memory = written(memory, addresses.cell(location.address()), location.initial());
    }
    List<Processor> threads =
        problem.program().threads().stream()
            .map(code -> new Processor(code.initial(), new int[code.registers().size()]))
            .toList();
    return new State(threads, memory, NONE, BufferedStores.EMPTY);
  }

  private @Nullable State execute(State state, int thread, Transition transition) {
    TransitionInstruction instruction = transition.instruction();
    int[] registers = state.threads().get(thread).registers().clone();
    if (!isEnabled(state, thread, transition, registers)) {
      return null;
    }
    BufferedStores buffers = state.buffers();
    int holder = state.holder();
    if (instruction instanceof TransitionInstruction.Read read) {
      int cell = addresses.cell(InstructionUses.evaluate(read.address(), registers, 0));
      int source = buffers.newest(thread, cell);
      int inMemory = cell < state.memory().length ? state.memory()[cell] : 0;
      registers[read.register()] = source < 0 ? inMemory : buffers.stores().get(source).value();
      buffers = buffers.afterLoad(thread, cell);
    } else if (instruction instanceof TransitionInstruction.Write write) {
      int cell = addresses.cell(InstructionUses.evaluate(write.address(), registers, 0));
      buffers =
          buffers.afterStore(thread, cell, InstructionUses.evaluate(write.value(), registers, 0));
    } else if (instruction instanceof TransitionInstruction.Local local) {
      registers[local.register()] = InstructionUses.evaluate(local.value(), registers, 0);
    } else if (InstructionUses.isLocking(instruction)) {
      holder = holder == NONE ? thread : NONE;
    }
    List<Processor> threads = new ArrayList<>(state.threads());
    threads.set(thread, new Processor(transition.to(), registers));
    return new State(threads, state.memory(), holder, buffers);
  }

  private boolean isEnabled(State state, int thread, Transition transition, int[] registers) {
    TransitionInstruction instruction = transition.instruction();
    if (state.buffers().holdsStoreOf(thread)
        && (InstructionUses.isBarrier(instruction)
            || fences.contains(new Place(thread, transition.from())))) {
      return false;
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return InstructionUses.evaluate(check.condition(), registers, 0) != 0;
    } else if (InstructionUses.isLocking(instruction)) {
      return state.holder() == (instruction instanceof TransitionInstruction.Lock ? NONE : thread);
    }
    return !(instruction instanceof TransitionInstruction.Read && isLockedOut(state, thread));
  }

  /** The first store of each queue may reach memory. */
  private void addCommits(Visit visit) {
    State state = visit.state();
    Set<List<Integer>> queues = new HashSet<>();
    for (int at = 0; at < state.buffers().stores().size(); at++) {
      BufferedStores.Store store = state.buffers().stores().get(at);
      int queue = problem.model() == Buffering.PSO ? store.cell() : 0;
      if (queues.add(List.of(store.thread(), queue)) && !isLockedOut(state, store.thread())) {
        int[] memory = written(state.memory(), store.cell(), store.value());
        add(
            new State(state.threads(), memory, state.holder(), state.buffers().afterCommit(at)),
            new Trail(new Commit(store.thread(), addresses.address(store.cell())), visit.trail()));
      }
    }
  }

  private void add(@Nullable State state, @Nullable Trail trail) {
    budget.tick();
    if (state == null) {
      return;
    }
    IntList numbers = IntArrayList.of(state.holder(), state.memory().length);
    numbers.addElements(numbers.size(), state.memory());
    for (Processor thread : state.threads()) {
      numbers.add(thread.state());
      numbers.addElements(numbers.size(), thread.registers());
    }
    state.buffers().pack(numbers);
    if (seen.add(new PackedTuple(numbers.toIntArray()))) {
      visits.add(new Visit(state, trail));
      for (int counted = 0; counted <= numbers.size(); counted += NUMBERS_PER_STATE) {
        budget.visit();
      }
    }
  }

  private Violation violation(Visit end) {
    Deque<Step> steps = new ArrayDeque<>();
    for (Trail trail = end.trail(); trail != null; trail = trail.before()) {
      steps.addFirst(trail.step());
    }
    return Computation.violation(problem.program(), List.copyOf(steps)).orElseThrow();
  }

  private Snapshot listed(State state, int[] cells) {
    budget.tick();
    List<Content> memory =
        IntStream.range(0, state.memory().length)
            .filter(cell -> state.memory()[cell] != 0)
            .mapToObj(cell -> new Content(cells[cell], state.memory()[cell]))
            .toList();
    BufferedStores buffers = state.buffers();
    return new Snapshot(
        state.threads(), memory, state.holder(), buffers.listed(cells), buffers.cyclic());
  }

  private static boolean isLockedOut(State state, int thread) {
    return state.holder() != NONE && state.holder() != thread;
  }

  private static int[] written(int[] memory, int cell, int value) {
    int[] changed = Arrays.copyOf(memory, Math.max(memory.length, cell + 1));
    changed[cell] = value;
    int length = changed.length;
    while (length > 0 && changed[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(changed, length);
  }
}
