package org.tracecert.engines.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton;

/**
 * The automaton of normal-form computations from §11.4 of the lecture notes on robustness against
 * PSO. Head 0 writes the instructions, and each store's commit goes to any of the three heads, but
 * never to an earlier one than the last commit from the same buffer.
 *
 * <p>A state is the notes' {@code (pc, val, buf, pwt)}, as a number for each thread's part and one
 * for the shared part. The rule that raises {@code pwt} is taken together with the next store.
 * Beyond the notes, TSO has one {@code pwt} for a thread, and a locked section delays no store.
 */
final class ThreeHeadedAutomaton implements MultiHeadedAutomaton<PackedTuple, Step> {
  private static final int HEADS = 3;

  /**
   * A load or a store.
   *
   * @param part the part of the word in which it takes effect: that of its commit for a store, and
   *     that of its buffer's last commit for a load from the buffer
   */
  record Access(int address, boolean isStore, int part) {}

  /** A move of one thread, which makes at most one access. */
  record ThreadMove(int thread, @Nullable Access access, Move<PackedTuple, Step> move) {}

  /** A thread's state and the shared one after a step. */
  private record Stepped(PackedState state, @Nullable Access access) {}

  /** The same, numbered. */
  private record Effect(
      List<Output<Step>> outputs, @Nullable Access access, int local, int shared) {}

  /** All that a thread's moves depend on. */
  private record View(int thread, int local, int shared) {}

  private final Buffering model;
  private final List<ThreadFlow> flows;
  private final Set<Place> fences;
  private final Budget budget;
  private final AddressCells addresses;
  private final List<List<Facts>> facts = new ArrayList<>();
  private final List<ArrayNumbering> locals = new ArrayList<>();
  private final ArrayNumbering shared;
  private final Map<View, List<Effect>> effects = new HashMap<>();

  ThreeHeadedAutomaton(RobustnessProblem problem, Set<Place> fences, Budget budget) {
    this.model = problem.model();
    this.flows = ThreadFlow.of(problem.program());
    this.fences = fences;
    this.budget = budget;
    addresses = new AddressCells(problem.program());
    shared = new ArrayNumbering(budget);
    shared.number(PackedState.initialShared(problem.program(), addresses));
    for (ThreadFlow flow : flows) {
      facts.add(flow.facts(ThreadFlow.fenced(fences, facts.size()), model == Buffering.PSO));
      ArrayNumbering own = new ArrayNumbering(budget);
      own.number(PackedState.initialLocal(flow.code()));
      locals.add(own);
    }
  }

  /** Whether the control graph lets an access of the thread take effect before an earlier store. */
  boolean mayReorder(int thread) {
    return facts.get(thread).get(flows.get(thread).code().initial()).armed();
  }

  @Override
  public int heads() {
    return HEADS;
  }

  @Override
  public List<PackedTuple> initial() {
    return List.of(new PackedTuple(new int[flows.size() + 1]));
  }

  /** The delayed stores can reach memory only when no thread holds the lock. */
  @Override
  public boolean accepts(PackedTuple state) {
    return !PackedState.isLocked(shared.get(state.values[flows.size()]));
  }

  @Override
  public List<Move<PackedTuple, Step>> moves(PackedTuple state) {
    return threadMoves(state).stream().map(ThreadMove::move).toList();
  }

  List<ThreadMove> threadMoves(PackedTuple state) {
    List<ThreadMove> moves = new ArrayList<>();
    for (int thread = 0; thread < flows.size(); thread++) {
      View view = new View(thread, state.values[thread], state.values[flows.size()]);
      for (Effect effect : effects.computeIfAbsent(view, this::effects)) {
        int[] row = state.values.clone();
        row[thread] = effect.local();
        row[flows.size()] = effect.shared();
        Move<PackedTuple, Step> move = new Move<>(effect.outputs(), new PackedTuple(row));
        moves.add(new ThreadMove(thread, effect.access(), move));
      }
    }
    return moves;
  }

  private List<Effect> effects(View view) {
    budget.visit();
    int thread = view.thread();
    int registers = flows.get(thread).code().registers().size();
    ArrayNumbering own = locals.get(thread);
    PackedState start =
        new PackedState(own.get(view.local()), registers, shared.get(view.shared()));
    if (start.holder() != NONE && start.holder() != thread) {
      return List.of();
    }
    List<Effect> found = new ArrayList<>();
    for (Stepped step : steps(thread, start)) {
      PackedState end = afterSilentSteps(thread, step.state());
      found.add(
          new Effect(
              end.outputs(), step.access(), own.number(end.local()), shared.number(end.shared())));
    }
    return List.copyOf(found);
  }

  /** Steps that no other thread can notice, and that have no alternative, need no state. */
  private PackedState afterSilentSteps(int thread, PackedState start) {
    PackedState state = start;
    for (int taken = 0; taken < ClosedSet.FORCED_STEPS; taken++) {
      if (!flows.get(thread).isSilent(PackedState.state(state.local()))) {
        break;
      }
      List<Stepped> next = steps(thread, state);
      if (next.size() != 1) {
        break;
      }
      state = next.get(0).state();
    }
    return state;
  }

  private List<Stepped> steps(int thread, PackedState state) {
    ThreadFlow flow = flows.get(thread);
    int from = PackedState.state(state.local());
    List<Stepped> steps = new ArrayList<>();
    for (int index : flow.leaving(from)) {
      Transition transition = flow.transition(index);
      boolean waits =
          fences.contains(new Place(thread, from))
              || InstructionUses.isBarrier(transition.instruction());
      if (!waits || state.isDrained()) {
        flow.requireNoOverflow(transition, state);
        PackedState next = state.movedTo(transition.to());
        next.write(0, new Violation.Execute(thread, index));
        perform(thread, transition.instruction(), next, steps);
      }
    }
    for (Stepped step : steps) {
      int to = PackedState.state(step.state().local());
      step.state().keepRegisters(facts.get(thread).get(to).live());
    }
    return steps;
  }

  private void perform(
      int thread, TransitionInstruction instruction, PackedState state, List<Stepped> steps) {
    if (instruction instanceof TransitionInstruction.Write write) {
      store(thread, write, state, steps);
    } else if (instruction instanceof TransitionInstruction.Read read) {
      int address = state.evaluate(read.address());
      int cell = addresses.cell(address);
      int part = state.isBuffered(cell) ? nextPart(state, cell) : 0;
      state.setRegister(read.register(), state.load(cell));
      steps.add(new Stepped(state, new Access(address, false, part)));
    } else if (state.performWithoutAccess(thread, instruction)) {
      steps.add(new Stepped(state, null));
    }
  }

  /** The rules (stmem) and (stdelay). */
  private void store(
      int thread, TransitionInstruction.Write write, PackedState state, List<Stepped> steps) {
    int address = state.evaluate(write.address());
    int value = state.evaluate(write.value());
    int cell = addresses.cell(address);
    int parts = state.holder() == NONE ? HEADS : 1;
    for (int part = nextPart(state, cell); part < parts; part++) {
      PackedState next = state.movedTo(PackedState.state(state.local()));
      if (part == 0) {
        next.setMemory(cell, value);
      } else {
        next.buffer(cell, value);
        next.buffer(partKey(cell), part);
      }
      next.write(part, new Violation.Commit(thread, address));
      steps.add(new Stepped(next, new Access(address, true, part)));
    }
  }

  /** The notes' {@code pwt}: the first part that may get the next store to this cell. */
  private int nextPart(PackedState state, int cell) {
    return state.isBuffered(partKey(cell)) ? state.load(partKey(cell)) : 0;
  }

  /** A buffer's {@code pwt} is kept beside its values, under a negative key. */
  private int partKey(int cell) {
    return model == Buffering.PSO ? -1 - cell : -1;
  }
}
