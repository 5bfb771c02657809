package org.tracecert.questions.robustness;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.robustness.IntExpression.Constant;
import org.tracecert.certificates.robustness.IntExpression.Not;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.robustness.NameNumbering;

/**
 * One thread of a litmus test as an automaton. State {@code i3} is before its third instruction,
 * and {@code i3.1} inside it. A state before an instruction has a lower index than those inside.
 */
final class LitmusThread {
  private final LitmusFile file;
  private final int thread;
  private final boolean small;
  private final Overlaps overlaps;
  private final IntList offsets;
  private final List<String> states = new ArrayList<>();
  private final NameNumbering registers = new NameNumbering();
  private final List<Transition> transitions = new ArrayList<>();
  private int initial;

  LitmusThread(LitmusFile file, int thread, boolean small, Overlaps overlaps) {
    this.file = file;
    this.thread = thread;
    this.small = small;
    this.overlaps = overlaps;
    this.offsets = file.offsets().get(thread);
    nameStates();
    for (int index = 0; index < offsets.size(); index++) {
      translate(index);
    }
    new TreeMap<>(processor().registers()).forEach(this::initialise);
  }

  Code code() {
    return new Code(
        "P" + thread, List.copyOf(states), registers.all(), initial, List.copyOf(transitions));
  }

  /** Where the instruction that leaves a state stands in the text. */
  int offset(int state) {
    return offsets.getInt(state);
  }

  private LitmusProblem.Processor processor() {
    return file.problem().threads().get(thread);
  }

  private void nameStates() {
    int instruction = 0;
    int part = 0;
    for (int index = 0; index < offsets.size(); index++) {
      part = index > 0 && offsets.getInt(index) == offsets.getInt(index - 1) ? part + 1 : 0;
      instruction += part == 0 ? 1 : 0;
      states.add("i" + instruction + (part == 0 ? "" : "." + part));
    }
    states.add("end");
  }

  private void initialise(String register, long value) {
    int word =
        Narrowing.word(
            value, cause -> file.input().error(1, 1, thread + ":" + register + ": " + cause));
    if (word != 0) {
      int before = state("init." + register);
      add(
          before,
          initial,
          new TransitionInstruction.Local(registers.number(register), new Constant(word)));
      initial = before;
    }
  }

  private void translate(int at) {
    var source = processor().code().get(at);
    Narrowing narrow = new Narrowing(registers, small, cause -> file.error(thread, at, cause));
    if (source instanceof Assign assign) {
      add(
          at,
          at + 1,
          new TransitionInstruction.Local(
              registers.number(assign.register()), narrow.value(assign.value())));
    } else if (source instanceof Load load) {
      overlaps.add(thread, at, load.address(), load.bits());
      add(
          at,
          at + 1,
          new TransitionInstruction.Read(
              registers.number(load.register()), narrow.value(load.address())));
    } else if (source instanceof Store store) {
      overlaps.add(thread, at, store.address(), store.bits());
      add(
          at,
          at + 1,
          new TransitionInstruction.Write(
              narrow.value(store.value()), narrow.value(store.address())));
    } else if (source instanceof Update update) {
      overlaps.add(thread, at, update.address(), update.bits());
      var address = narrow.value(update.address());
      locked(
          at,
          new TransitionInstruction.Read(registers.number(update.register()), address),
          new TransitionInstruction.Write(narrow.value(update.value()), address));
    } else if (source instanceof Branch branch) {
      add(at, branch.target(), new TransitionInstruction.Check(narrow.value(branch.condition())));
      add(at, at + 1, new TransitionInstruction.Check(new Not(narrow.value(branch.condition()))));
    } else if (source instanceof Jump jump) {
      add(at, jump.target(), new TransitionInstruction.Noop());
    } else if (source instanceof Fence) {
      add(at, at + 1, new TransitionInstruction.Mfence());
    } else {
      throw file.error(thread, at, "this instruction is not supported by robust");
    }
  }

  private void locked(int at, TransitionInstruction read, TransitionInstruction write) {
    int locked = state(states.get(at) + ".locked");
    int loaded = state(states.get(at) + ".loaded");
    int stored = state(states.get(at) + ".stored");
    add(at, locked, new TransitionInstruction.Lock());
    add(locked, loaded, read);
    add(loaded, stored, write);
    add(stored, at + 1, new TransitionInstruction.Unlock());
  }

  private int state(String name) {
    states.add(name);
    return states.size() - 1;
  }

  private void add(int from, int to, TransitionInstruction instruction) {
    transitions.add(new Transition(from, to, instruction));
  }
}
