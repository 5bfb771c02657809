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
import org.tracecert.certificates.robustness.Instruction;
import org.tracecert.certificates.robustness.Program.Transition;
import org.tracecert.certificates.robustness.Violation;

/** The moves of one thread in the {@link Product}. */
final class Stepper {
  private final int thread;
  private final Flow flow;
  private final BitSet fenced;
  private final Buffering model;
  private final Strategy strategy;
  private final Addresses addresses;
  private final List<Facts> facts;
  private final BitSet visible = new BitSet();

  Stepper(
      int thread,
      Flow flow,
      BitSet fenced,
      Buffering model,
      Strategy strategy,
      Addresses addresses) {
    this.thread = thread;
    this.flow = flow;
    this.fenced = fenced;
    this.model = model;
    this.strategy = strategy;
    this.addresses = addresses;
    facts = flow.facts(fenced, model == Buffering.PSO || anyoneDelays());
    for (Transition transition : flow.code().transitions()) {

      if (Syntax.isVisible(instruction(transition))) {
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
  List<Frame> moves(int[] local, int[] shared) {
    Frame start = new Frame(local, registers(), shared);
    if (start.holder() != NONE && start.holder() != thread) {
      return List.of();
    }
    List<Frame> moves = steps(start);
    moves.replaceAll(frame -> settle(frame, ClosedSet.FORCED_STEPS));
    if (strategy.drains() && !start.isDrained() && !Frame.isWatching(shared)) {
      Frame drained = start.movedTo(Frame.state(local));
      drained.drain();
      drained.write(Product.NOW, Drains.letter(thread));
      moves.add(drained);
    }
    return moves;
  }

  private Frame settle(Frame frame, int allowed) {
    if (allowed == 0 || (frame.holder() != thread && visible.get(Frame.state(frame.local())))) {
      return frame;
    }
    List<Frame> next = steps(frame);
    return next.size() == 1 ? settle(next.get(0), allowed - 1) : frame;
  }

  private List<Frame> steps(Frame frame) {
    List<Frame> steps = new ArrayList<>(2);
    int state = Frame.state(frame.local());
    IntList leaving = flow.leaving(state);
    for (int i = 0; i < leaving.size(); i++) {
      Transition transition = flow.transition(leaving.getInt(i));
      Instruction instruction = instruction(transition);
      if ((fenced.get(state) || Syntax.isBarrier(instruction)) && !frame.isDrained()) {
        continue;
      }
      Frame next = frame.movedTo(transition.to());
      next.write(Product.NOW, new Violation.Execute(thread, leaving.getInt(i)));
      if (instruction instanceof Instruction.Write write) {
        addStores(next, write, frame.holder() == NONE && facts.get(state).outside(), steps);
      } else if (perform(instruction, next)) {
        steps.add(next);
      }
    }
    for (Frame step : steps) {
      step.keepRegisters(facts.get(Frame.state(step.local())).live());
    }
    return steps;
  }

  private boolean perform(Instruction instruction, Frame frame) {
    if (instruction instanceof Instruction.Check check) {
      return frame.evaluate(check.condition()) != 0;
    }
    if (instruction instanceof Instruction.Read read) {
      int cell = addresses.cell(frame.evaluate(read.address()));
      frame.setRegister(read.register(), frame.load(cell));
      return frame.isBuffered(cell)
          ? access(frame, cell, BUFFERED, 0)
          : access(frame, cell, LOADED, STORED);
    }
    if (instruction instanceof Instruction.Local local) {
      frame.setRegister(local.register(), frame.evaluate(local.value()));
    } else if (Syntax.isLocking(instruction)) {
      boolean taking = instruction instanceof Instruction.Lock;
      boolean possible =
          taking ? frame.holder() == NONE : frame.holder() == thread && isInOrder(frame);
      frame.setHolder(taking ? thread : NONE);
      return possible;
    }
    return true;
  }

  private void addStores(Frame frame, Instruction.Write write, boolean mayWait, List<Frame> steps) {
    int address = frame.evaluate(write.address());
    int value = frame.evaluate(write.value());
    int cell = addresses.cell(address);
    int state = Frame.state(frame.local());
    Violation.Step commit = new Violation.Commit(thread, address);
    boolean mustWait = model == Buffering.PSO ? frame.isBuffered(cell) : !frame.isDrained();
    if (!mustWait) {
      Frame prompt = frame.movedTo(state);
      prompt.setMemory(cell, value);
      prompt.write(Product.NOW, commit);
      if (access(prompt, cell, STORED, LOADED | STORED)) {
        steps.add(prompt);
      }
    }
    if (mayWait) {
      frame.buffer(cell, value);
      frame.write(Product.LATER, commit);
      if (!Frame.isWatching(frame.shared()) && facts.get(state).exposed()) {
        Frame watched = frame.movedTo(state);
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
  private boolean access(Frame frame, int cell, int kind, int conflicts) {
    if (!frame.reached() && (frame.marks(cell) & conflicts) != 0) {
      frame.reach();
    }
    if (frame.reached()) {
      frame.mark(cell, kind);
    } else if (Frame.isWatching(frame.shared())
        && frame.holder() == thread
        && strategy.wholeSections()) {
      frame.mark(cell, kind * PENDING);
    }
    return isInOrder(frame) || frame.holder() == thread;
  }

  /** What the watched store does not happen before belongs ahead of it. */
  private static boolean isInOrder(Frame frame) {
    return frame.reached() || !Frame.isWatching(frame.shared());
  }

  private boolean anyoneDelays() {
    return strategy.form() == NormalForm.ALL_THREADS;
  }

  private Instruction instruction(Transition transition) {
    return strategy.form() == NormalForm.LOCKS_AS_FENCES
            && Syntax.isLocking(transition.instruction())
        ? new Instruction.Mfence()
        : transition.instruction();
  }
}
