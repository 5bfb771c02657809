package org.tracecert.certificates.robustness.check;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.Shared;

/** What one thread sees of a state: its own part and the shared one. A step changes a copy. */
final class View {
  int state;
  boolean reached;
  final int[] registers;
  final SortedMap<Integer, Integer> buffer = new TreeMap<>();
  int watched;
  int holder;
  final int[] memory;
  final int[] marks;

  View(Local local, Shared shared) {
    state = local.state();
    reached = local.reached();
    registers = local.registers().clone();
    for (int i = 0; i < local.buffer().length; i += 2) {
      buffer.put(local.buffer()[i], local.buffer()[i + 1]);
    }
    watched = shared.watched();
    holder = shared.holder();
    memory = shared.memory().clone();
    marks = shared.marks().clone();
  }

  View copy() {
    return new View(local(), shared());
  }

  Local local() {
    int[] pairs = new int[2 * buffer.size()];
    int at = 0;
    for (Map.Entry<Integer, Integer> store : buffer.entrySet()) {
      pairs[at++] = store.getKey();
      pairs[at++] = store.getValue();
    }
    return new Local(state, reached, registers, pairs);
  }

  Shared shared() {
    return new Shared(watched, holder, memory, marks);
  }
}
