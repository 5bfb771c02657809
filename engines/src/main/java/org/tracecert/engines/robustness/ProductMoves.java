package org.tracecert.engines.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.BUFFERED;
import static org.tracecert.certificates.robustness.ClosedSet.LOADED;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.ClosedSet.PENDING;
import static org.tracecert.certificates.robustness.ClosedSet.STORED;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.Facts;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;

/** The moves of one thread in the {@link NormalFormProduct}. */
final class ProductMoves {
  private final int thread;
  private final ThreadFlow flow;
  private final BitSet fenced;
  private final Buffering model;
  private final SearchStrategy strategy;
  private final AddressCells addresses;
  private final List<Facts> facts;
  private final BitSet visible = new BitSet();

  ProductMoves(
      int thread,
      ThreadFlow flow,
      BitSet fenced,
      Buffering model,
      SearchStrategy strategy,
      AddressCells addresses) {
    this.thread = thread;
    this.flow = flow;
    this.fenced = fenced;
    this.model = model;
    this.strategy = strategy;
    this.addresses = addresses;
    facts = flow.facts(fenced, model == Buffering.PSO || anyoneDelays());
    for (Transition transition : flow.code().transitions()) {

      if (InstructionUses.isVisible(instruction(transition))) {
        visible.set(transition.from());
      }
    }
  }

  List<Facts> facts() {
    return facts;
  }

  int registers() {
    return flow.code().registers().size();
  }

  /** Each step, with the forced steps after it folded in so that their states are never stored. */
  List<PackedState> moves(int[] local, int[] shared) {
    PackedState start = new PackedState(local, registers(), shared);
    if (start.holder() != NONE && start.holder() != thread) {
      return List.of();
    }
    List<PackedState> moves = steps(start);
    moves.replaceAll(frame -> settle(frame, ClosedSet.FORCED_STEPS));
    if (strategy.drains() && !start.isDrained() && !PackedState.isWatching(shared)) {
      PackedState drained = start.movedTo(PackedState.state(local));
      drained.drain();
      drained.write(NormalFormProduct.NOW, Drains.letter(thread));
      moves.add(drained);
    }
    return moves;
  }

  private PackedState settle(PackedState frame, int allowed) {
    if (allowed == 0
        || (frame.holder() != thread && visible.get(PackedState.state(frame.local())))) {
      return frame;
    }
    List<PackedState> next = steps(frame);
    return next.size() == 1 ? settle(next.get(0), allowed - 1) : frame;
  }

  private List<PackedState> steps(PackedState frame) {
    List<PackedState> steps = new ArrayList<>(2);
    int state = PackedState.state(frame.local());
    IntList leaving = flow.leaving(state);
    for (int i = 0; i < leaving.size(); i++) {
      Transition transition = flow.transition(leaving.getInt(i));
      TransitionInstruction instruction = instruction(transition);
      if ((fenced.get(state) || InstructionUses.isBarrier(instruction)) && !frame.isDrained()) {
        continue;
      }
      flow.requireNoOverflow(transition, frame);
      PackedState next = frame.movedTo(transition.to());
      next.write(NormalFormProduct.NOW, new Violation.Execute(thread, leaving.getInt(i)));
      if (instruction instanceof TransitionInstruction.Write write) {
        addStores(next, write, frame.holder() == NONE && facts.get(state).outside(), steps);
      } else if (perform(instruction, next)) {
        steps.add(next);
      }
    }
    for (PackedState step : steps) {
      step.keepRegisters(facts.get(PackedState.state(step.local())).live());
    }
    return steps;
  }

  private boolean perform(TransitionInstruction instruction, PackedState frame) {
    if (instruction instanceof TransitionInstruction.Read read) {
      int cell = addresses.cell(frame.evaluate(read.address()));
      frame.setRegister(read.register(), frame.load(cell));
      return frame.isBuffered(cell)
          ? access(frame, cell, BUFFERED, 0)
          : access(frame, cell, LOADED, STORED);
    }
    return frame.performWithoutAccess(thread, instruction)
        && (isInOrder(frame) || !(instruction instanceof TransitionInstruction.Unlock));
  }

  private void addStores(
      PackedState frame,
      TransitionInstruction.Write write,
      boolean mayWait,
      List<PackedState> steps) {
    int address = frame.evaluate(write.address());
    int value = frame.evaluate(write.value());
    int cell = addresses.cell(address);
    int state = PackedState.state(frame.local());
    Violation.Step commit = new Violation.Commit(thread, address);
    boolean mustWait = model == Buffering.PSO ? frame.isBuffered(cell) : !frame.isDrained();
    if (!mustWait) {
      PackedState prompt = frame.movedTo(state);
      prompt.setMemory(cell, value);
      prompt.write(NormalFormProduct.NOW, commit);
      if (access(prompt, cell, STORED, LOADED | STORED)) {
        steps.add(prompt);
      }
    }
    if (mayWait) {
      frame.buffer(cell, value);
      frame.write(NormalFormProduct.LATER, commit);
      if (!PackedState.isWatching(frame.shared()) && facts.get(state).exposed()) {
        PackedState watched = frame.movedTo(state);
        watched.watch(cell);
        watched.reach();
        watched.mark(cell, BUFFERED);
        steps.add(watched);
      }
      if ((mustWait || anyoneDelays())
          && access(frame, cell, BUFFERED, LOADED | STORED | BUFFERED)) {
        steps.add(frame);
      }
    }
  }

  /**
   * Records an access that comes after the {@code conflicts}; false if it breaks the normal form.
   */
  private boolean access(PackedState frame, int cell, int kind, int conflicts) {
    if (!frame.reached() && (frame.marks(cell) & conflicts) != 0) {
      frame.reach();
    }
    if (frame.reached()) {
      frame.mark(cell, kind);
    } else if (PackedState.isWatching(frame.shared())
        && frame.holder() == thread
        && strategy.wholeSections()) {
      frame.mark(cell, kind * PENDING);
    }
    return isInOrder(frame) || frame.holder() == thread;
  }

  /** What the watched store does not happen before belongs ahead of it. */
  private static boolean isInOrder(PackedState frame) {
    return frame.reached() || !PackedState.isWatching(frame.shared());
  }

  private boolean anyoneDelays() {
    return strategy.form() == NormalForm.ALL_THREADS;
  }

  private TransitionInstruction instruction(Transition transition) {
    return strategy.form() == NormalForm.LOCKS_AS_FENCES
            && InstructionUses.isLocking(transition.instruction())
        ? new TransitionInstruction.Mfence()
        : transition.instruction();
  }
}
