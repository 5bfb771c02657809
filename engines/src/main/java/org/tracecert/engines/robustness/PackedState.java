package org.tracecert.engines.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.LOADED;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.ClosedSet.PENDING;
import static org.tracecert.certificates.robustness.ClosedSet.STORED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Output;

/**
 * A thread's local state and the shared state, each packed into an array, with the letters written
 * so far in a move. The local array is: control state, reached, registers, then pairs of a cell and
 * its buffered value. The shared one is: watched cell, lock holder, then value and marks per cell,
 * with no blank cell at the end. An array is copied before it is changed.
 */
final class PackedState {
  private static final int STATE = 0;
  private static final int REACHED = 1;
  private static final int WATCHED = 0;
  private static final int HOLDER = 1;
  private static final int HEADER = 2;

  /** The letters of a move, from the last to the first. */
  private record Written(Output<Violation.Step> last, @Nullable Written before) {}

  private final int bufferStart;
  private @Nullable Written written;
  private int[] local;
  private int[] shared;

  PackedState(int[] local, int registers, int[] shared) {
    this(local, HEADER + registers, shared, null);
  }

  private PackedState(int[] local, int bufferStart, int[] shared, @Nullable Written written) {
    this.local = local;
    this.bufferStart = bufferStart;
    this.shared = shared;
    this.written = written;
  }

  static int[] initialLocal(TransitionProgram.Code code) {
    int[] local = new int[HEADER + code.registers().size()];
    local[STATE] = code.initial();
    return local;
  }

  static int[] initialShared(TransitionProgram program, AddressCells addresses) {
    PackedState frame = new PackedState(new int[HEADER], 0, new int[] {NONE, NONE});
    program
        .locations()
        .forEach(
            location -> frame.setMemory(addresses.cell(location.address()), location.initial()));
    return frame.shared;
  }

  static int state(int[] local) {
    return local[STATE];
  }

  static int register(int[] local, int register) {
    return local[HEADER + register];
  }

  static int memory(int[] shared, int cell) {
    return at(shared, valueIndex(cell));
  }

  static boolean isWatching(int[] shared) {
    return shared[WATCHED] != NONE;
  }

  static boolean isLocked(int[] shared) {
    return shared[HOLDER] != NONE;
  }

  /** Whether the watched store happens before an access that memory sees ahead of it. */
  static boolean hasCycle(int[] shared) {
    return isWatching(shared) && (at(shared, marksIndex(shared[WATCHED])) & (LOADED | STORED)) != 0;
  }

  static ClosedSet.Local unpackLocal(int[] local, int registers) {
    return new ClosedSet.Local(
        local[STATE],
        local[REACHED] != 0,
        Arrays.copyOfRange(local, HEADER, HEADER + registers),
        Arrays.copyOfRange(local, HEADER + registers, local.length));
  }

  static ClosedSet.Shared unpackShared(int[] shared, int cells) {
    int[] memory = new int[cells];
    int[] marks = new int[cells];
    Arrays.setAll(memory, cell -> at(shared, valueIndex(cell)));
    Arrays.setAll(marks, cell -> at(shared, marksIndex(cell)));
    return new ClosedSet.Shared(shared[WATCHED], shared[HOLDER], memory, marks);
  }

  /** A copy at another control state. Only such a copy may be changed. */
  PackedState movedTo(int state) {
    PackedState next = new PackedState(local.clone(), bufferStart, shared, written);
    next.local[STATE] = state;
    return next;
  }

  void write(int head, Violation.Step letter) {
    written = new Written(new Output<>(head, letter), written);
  }

  List<Output<Violation.Step>> outputs() {
    List<Output<Violation.Step>> outputs = new ArrayList<>();
    for (Written letters = written; letters != null; letters = letters.before()) {
      outputs.add(0, letters.last());
    }
    return outputs;
  }

  int[] local() {
    return local;
  }

  int[] shared() {
    return shared;
  }

  int evaluate(IntExpression expression) {
    return InstructionUses.evaluate(expression, local, HEADER);
  }

  /** Whether a value that the instruction computes here would wrap round. */
  boolean overflows(TransitionInstruction instruction) {
    return InstructionUses.overflows(instruction, local, HEADER);
  }

  /** Takes an instruction that is no load or store, and says whether that was possible. */
  boolean performWithoutAccess(int thread, TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Check check) {
      return evaluate(check.condition()) != 0;
    }
    if (instruction instanceof TransitionInstruction.Local assignment) {
      setRegister(assignment.register(), evaluate(assignment.value()));
    } else if (InstructionUses.isLocking(instruction)) {
      boolean taking = instruction instanceof TransitionInstruction.Lock;
      boolean possible = holder() == (taking ? NONE : thread);
      setShared(HOLDER, taking ? thread : NONE);
      return possible;
    }
    return true;
  }

  void setRegister(int register, int value) {
    local[HEADER + register] = value;
  }

  /** Clears all registers but these, which are in rising order. */
  void keepRegisters(int[] live) {
    int from = HEADER;
    for (int register : live) {
      Arrays.fill(local, from, HEADER + register, 0);
      from = HEADER + register + 1;
    }
    Arrays.fill(local, from, bufferStart, 0);
  }

  boolean reached() {
    return local[REACHED] != 0;
  }

  /** Notes that the watched store happens before the thread, and so before its locked section. */
  void reach() {
    local[REACHED] = 1;
    for (int cell = 0; marksIndex(cell) < shared.length; cell++) {
      int marks = marks(cell);
      if (marks >= PENDING) {
        setShared(marksIndex(cell), marks % PENDING | marks / PENDING);
      }
    }
  }

  boolean isDrained() {
    return local.length == bufferStart;
  }

  boolean isBuffered(int cell) {
    int slot = slot(cell);
    return slot < local.length && local[slot] == cell;
  }

  int load(int cell) {
    return isBuffered(cell) ? local[slot(cell) + 1] : at(shared, valueIndex(cell));
  }

  void buffer(int cell, int value) {
    if (!isBuffered(cell)) {
      local = ArrayUtils.insert(slot(cell), local, cell, 0);
    }
    local[slot(cell) + 1] = value;
  }

  /** Lets all buffered stores reach memory. */
  void drain() {
    for (int slot = bufferStart; slot < local.length; slot += 2) {
      setMemory(local[slot], local[slot + 1]);
    }
    local = Arrays.copyOf(local, bufferStart);
  }

  private int slot(int cell) {
    int slot = bufferStart;
    while (slot < local.length && local[slot] < cell) {
      slot += 2;
    }
    return slot;
  }

  void setMemory(int cell, int value) {
    setShared(valueIndex(cell), value);
  }

  int marks(int cell) {
    return at(shared, marksIndex(cell));
  }

  void mark(int cell, int marks) {
    setShared(marksIndex(cell), marks(cell) | marks);
  }

  void watch(int cell) {
    setShared(WATCHED, cell);
  }

  int holder() {
    return shared[HOLDER];
  }

  private void setShared(int index, int value) {
    if (at(shared, index) == value) {
      return;
    }
    int length = Math.max(shared.length, (index | 1) + 1);
    int[] changed = Arrays.copyOf(shared, length);
    changed[index] = value;
    while (length > HEADER && changed[length - 1] == 0 && changed[length - 2] == 0) {
      length -= 2;
    }
    shared = length == changed.length ? changed : Arrays.copyOf(changed, length);
  }

  private static int at(int[] shared, int index) {
    return index < shared.length ? shared[index] : 0;
  }

  private static int valueIndex(int cell) {
    return HEADER + 2 * cell;
  }

  private static int marksIndex(int cell) {
    return valueIndex(cell) + 1;
  }
}
