package org.tracecert.formats.litmus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;

/**
 * What the instructions of one thread can name, and what they have done to its registers so far.
 *
 * <p>Our addresses fit into 32 bits, and those of a 64-bit processor do not. So a test that cuts a
 * pointer in half would work here and nowhere else. This class follows such halves from one label
 * to the next, so that the reader can object.
 */
final class ThreadScope {

  final Dialect dialect;
  final Memory memory;
  final int thread;
  final NumberedLabels numberedLabels = new NumberedLabels();

  private final Input input;
  private final Map<String, Long> initial;
  private boolean callsHelpers;
  private final Set<String> written = new HashSet<>();

  /** The registers that hold a pointer from the initial state, unless they have been written. */
  private final Set<String> pointers = new HashSet<>();

  /** For each register that is sure to come from 32 bits alone, the spelling that cut it. */
  private final Map<String, String> halves = new HashMap<>();

  ThreadScope(Input input, Dialect dialect, Memory memory, int thread, Map<String, Long> initial) {
    this.input = input;
    this.dialect = dialect;
    this.memory = memory;
    this.thread = thread;
    this.initial = initial;
    initial.forEach(
        (register, value) -> {
          if (Memory.isAddress(value)) {
            pointers.add(register);
          }
        });
  }

  void warn(int offset, String cause) {
    input.warnAt(offset, cause);
  }

  void noteHelperCall() {
    callsHelpers = true;
  }

  boolean callsHelpers() {
    return callsHelpers;
  }

  /** A thread gets a stack if an address uses the stack pointer, and the test does not set that. */
  void noteAddress(int offset, List<MachineRegister> registers) {
    for (MachineRegister register : registers) {
      String name = register.name();
      if ((name.equals("SP") || name.equals("rsp")) && !initial.containsKey(name)) {
        memory.giveStack(offset, thread, name);
      }
    }
  }

  void noteRead(int offset, MachineRegister register) {
    if (dialect.isPart(register) && pointers.contains(register.name())) {
      input.warnAt(offset, register.spelling() + " is only part of a pointer");
    }
  }

  /**
   * Notes that an instruction sets a register.
   *
   * @param half the spelling that has cut all that the new value comes from, if any has
   */
  void noteWrite(MachineRegister register, @Nullable String half) {
    written.add(register.name());
    pointers.remove(register.name());
    boolean cuts = dialect.isPart(register) && register.bits() == 32;
    halves.compute(register.name(), (name, before) -> cuts ? register.spelling() : half);
  }

  /** Other paths may arrive at a label, with other contents. */
  void noteLabel() {
    halves.clear();
  }

  boolean writes(String register) {
    return written.contains(register);
  }

  /** If none of these registers can hold a whole pointer, the spelling that cut the first one. */
  @Nullable String half(List<MachineRegister> registers) {
    String first = null;
    for (MachineRegister register : registers) {
      String half = dialect.isPart(register) ? register.spelling() : halves.get(register.name());
      if (half == null) {
        return null;
      }
      first = first == null ? half : first;
    }
    return first;
  }
}
