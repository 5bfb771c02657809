package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.robustness.ClosedSet.PENDING;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.Shared;

/**
 * What one thread sees of a state: its own part and the shared one. A step changes a copy. Copies
 * have their arrays in common, so an array is replaced and never written to.
 */
final class ThreadView {
  int state;
  boolean reached;
  int[] registers;
  int[] buffer;
  int watched;
  int holder;
  int[] memory;
  int[] marks;

  ThreadView(Local local, Shared shared) {
    state = local.state();
    reached = local.reached();
    registers = local.registers();
    buffer = local.buffer();
    watched = shared.watched();
    holder = shared.holder();
    memory = shared.memory();
    marks = shared.marks();
  }

  ThreadView copy() {
    return new ThreadView(local(), shared());
  }

  Local local() {
    return new Local(state, reached, registers, buffer);
  }

  Shared shared() {
    return new Shared(watched, holder, memory, marks);
  }

  void setRegister(int register, int value) {
    registers = with(registers, register, value);
  }

  void setMemory(int address, int value) {
    memory = with(memory, address, value);
  }

  /** Clears all registers but these. */
  void keepRegisters(int[] live) {
    int[] kept = new int[registers.length];
    for (int register : live) {
      kept[register] = registers[register];
    }
    registers = kept;
  }

  /** Makes the pending marks count. */
  void releaseMarks() {
    int[] released = new int[marks.length];
    Arrays.setAll(released, i -> marks[i] % PENDING | marks[i] / PENDING);
    marks = released;
  }

  void addMark(int address, int mark) {
    marks = with(marks, address, marks[address] | mark);
  }

  boolean isDrained() {
    return buffer.length == 0;
  }

  /** The value of the last store to the address that the thread has delayed. */
  OptionalInt delayed(int address) {
    for (int i = 0; i < buffer.length; i += 2) {
      if (buffer[i] == address) {
        return OptionalInt.of(buffer[i + 1]);
      }
    }
    return OptionalInt.empty();
  }

  void delay(int address, int value) {
    SortedMap<Integer, Integer> stores = new TreeMap<>(Map.of(address, value));
    for (int i = 0; i < buffer.length; i += 2) {
      stores.putIfAbsent(buffer[i], buffer[i + 1]);
    }
    buffer = new int[2 * stores.size()];
    int at = 0;
    for (Map.Entry<Integer, Integer> store : stores.entrySet()) {
      buffer[at++] = store.getKey();
      buffer[at++] = store.getValue();
    }
  }

  private static int[] with(int[] array, int index, int value) {
    int[] changed = array.clone();
    changed[index] = value;
    return changed;
  }
}
