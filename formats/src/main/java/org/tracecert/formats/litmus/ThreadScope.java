package org.tracecert.formats.litmus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the instructions of one thread can name, and what they have done to its registers so far.
 */
final class ThreadScope {

  final Dialect dialect;
  final Memory memory;
  final int thread;

  private final Set<String> written = new HashSet<>();

  /** The registers that hold only 32 bits here, whichever way the thread has come. */
  private final Map<String, String> halves = new HashMap<>();

  ThreadScope(Dialect dialect, Memory memory, int thread) {
    this.dialect = dialect;
    this.memory = memory;
    this.thread = thread;
  }

  void noteWrite(MachineRegister register) {
    written.add(register.name());
    if (dialect.isPart(register) && register.bits() == 32) {
      halves.put(register.name(), register.spelling());
    } else {
      halves.remove(register.name());
    }
  }

  /** Other paths may arrive at a label, with other contents. */
  void noteLabel() {
    halves.clear();
  }

  boolean writes(String register) {
    return written.contains(register);
  }

  /** The spelling by which the register was last set, if that set only its low half. */
  @Nullable String lastWrittenHalf(MachineRegister register) {
    return halves.get(register.name());
  }
}
