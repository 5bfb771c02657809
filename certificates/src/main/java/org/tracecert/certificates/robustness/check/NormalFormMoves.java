package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.robustness.ClosedSet.BUFFERED;
import static org.tracecert.certificates.robustness.ClosedSet.LOADED;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.ClosedSet.PENDING;
import static org.tracecert.certificates.robustness.ClosedSet.STORED;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;

/**
 * One thread's moves in the product automaton.
 *
 * <p>In a normal-form computation a store reaches memory either at once or, delayed, after every
 * instruction. One delayed store is watched, and marks record which accesses it happens before. All
 * that it does not happen before comes ahead of it, so from then on only such accesses are made. A
 * locked section counts as one event.
 *
 * @param addresses the index of each listed address
 * @param fromWhile whether the program is the translation of a While program
 */
record NormalFormMoves(
    int thread,
    ControlFacts control,
    Buffering model,
    NormalForm form,
    Map<Integer, Integer> addresses,
    boolean fromWhile) {

  /** A move is a step, and then the steps that the thread has no choice or rival for. */
  void forEach(ThreadView view, Consumer<ThreadView> visitor) {
    for (Transition edge : control.leaving(view.state)) {
      steps(view, edge).forEach(next -> visitor.accept(afterForcedSteps(next)));
    }
  }

  private ThreadView afterForcedSteps(ThreadView start) {
    ThreadView view = start;
    for (int i = 0;
        i < ClosedSet.FORCED_STEPS && (view.holder == thread || control.silent(view.state));
        i++) {
      List<ThreadView> next = new ArrayList<>();
      for (Transition edge : control.leaving(view.state)) {
        next.addAll(steps(view, edge));
        if (next.size() > 1) {
          return view;
        }
      }
      if (next.isEmpty()) {
        return view;
      }
      view = next.get(0);
    }
    return view;
  }

  /** The ways to take one transition: none or one, or up to three for a store. */
  private List<ThreadView> steps(ThreadView view, Transition edge) {
    stopIfInterrupted();
    boolean lockedOut = view.holder != NONE && view.holder != thread;
    boolean waits = control.fenced(view.state) || Instructions.waits(edge.instruction());
    List<ThreadView> steps = new ArrayList<>();
    if (lockedOut || (waits && !view.isDrained())) {
      return steps;
    }
    if (fromWhile) {
      Instructions.requireNoOverflow(edge.instruction(), view.registers);
    }
    ThreadView next = view.copy();
    next.state = edge.to();
    if (edge.instruction() instanceof TransitionInstruction.Write write) {
      store(next, write, view.holder == NONE && control.facts(view.state).outside(), steps);
    } else if (execute(edge.instruction(), next)) {
      steps.add(next);
    }
    steps.forEach(step -> step.keepRegisters(control.facts(edge.to()).live()));
    return steps;
  }

  /** Changes the view, and says whether the instruction is possible. */
  private boolean execute(TransitionInstruction instruction, ThreadView view) {
    if (instruction instanceof TransitionInstruction.Read read) {
      int address = address(read.address(), view);
      OptionalInt own = view.delayed(address);
      view.setRegister(read.register(), own.orElse(view.memory[address]));
      return own.isPresent()
          ? follow(view, address, 0, BUFFERED)
          : follow(view, address, STORED, LOADED);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      view.setRegister(local.register(), Instructions.value(local.value(), view.registers));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return Instructions.value(check.condition(), view.registers) != 0;
    } else if (instruction instanceof TransitionInstruction.Lock) {
      boolean free = view.holder == NONE;
      view.holder = thread;
      return free;
    } else if (instruction instanceof TransitionInstruction.Unlock) {
      boolean held = view.holder == thread;
      view.holder = NONE;
      return held && (view.watched == NONE || view.reached);
    }
    return true;
  }

  /** A store is made at once or, outside a locked section, is delayed and perhaps watched. */
  private void store(
      ThreadView view, TransitionInstruction.Write write, boolean mayWait, List<ThreadView> steps) {
    int address = address(write.address(), view);
    int value = Instructions.value(write.value(), view.registers);
    boolean queued = model == Buffering.TSO ? !view.isDrained() : view.delayed(address).isPresent();
    if (!queued) {
      ThreadView next = view.copy();
      next.setMemory(address, value);
      if (follow(next, address, LOADED | STORED, STORED)) {
        steps.add(next);
      }
    }
    if (!mayWait) {
      return;
    }
    view.delay(address, value);
    if (view.watched == NONE && control.facts(view.state).exposed()) {
      ThreadView next = view.copy();
      next.watched = address;
      next.reached = true;
      next.addMark(address, BUFFERED);
      steps.add(next);
    }
    if ((queued || form == NormalForm.ALL_THREADS)
        && follow(view, address, LOADED | STORED | BUFFERED, BUFFERED)) {
      steps.add(view);
    }
  }

  /** Follows happens-before into an access from the marks {@code after}, and leaves a mark. */
  private boolean follow(ThreadView view, int address, int after, int mark) {
    if (view.watched == NONE) {
      return true;
    }
    view.reached |= (view.marks[address] & after) != 0;
    if (!view.reached) {
      view.addMark(address, mark * PENDING);
      return view.holder == thread;
    }
    view.addMark(address, mark);
    view.releaseMarks();
    return true;
  }

  private int address(IntExpression expression, ThreadView view) {
    int address = Instructions.value(expression, view.registers);
    Integer index = addresses.get(address);
    if (index == null) {
      throw reject("address", "address %s is accessed but not listed", address);
    }
    return index;
  }
}
