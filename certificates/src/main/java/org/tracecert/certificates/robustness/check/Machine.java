package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Instruction;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.Program.Transition;

/**
 * The plain store-buffer machine, loaded with a listed state in order to take one step.
 *
 * <p>An access gets its incoming edges when it is executed, and a store gets more when it reaches
 * memory. So a cycle can close only at a buffered store, and it is enough to know what those reach.
 */
final class Machine {
  private final int[] states;
  private final int[][] registers;
  private final SortedMap<Integer, Integer> memory = new TreeMap<>();
  private final List<Waiting> buffered = new ArrayList<>();
  private int holder;
  private boolean cyclic;

  Machine(Snapshot state) {
    states = state.threads().stream().mapToInt(thread -> thread.state()).toArray();
    registers =
        state.threads().stream().map(thread -> thread.registers().clone()).toArray(int[][]::new);
    state.memory().forEach(content -> put(content.address(), content.value()));
    state.buffered().forEach(store -> buffered.add(Waiting.of(store)));
    holder = state.holder();
    cyclic = state.cyclic();
  }

  /** The same text for the same state. What stores reach no longer matters after a cycle. */
  String key() {
    StringBuilder key = new StringBuilder(Arrays.toString(states));
    key.append(Arrays.deepToString(registers)).append(memory).append(holder).append(cyclic);
    for (Waiting store : buffered) {
      key.append(
          (cyclic ? Waiting.of(store.thread(), store.address(), store.value()) : store).key());
    }
    return key.toString();
  }

  /** Takes a transition from the thread's state, and says whether that was possible. */
  boolean execute(int thread, Transition transition, boolean fenced) {
    Instruction instruction = transition.instruction();
    if ((fenced || Operands.waits(instruction))
        && buffered.stream().anyMatch(store -> store.thread() == thread)) {
      return false;
    }
    int[] own = registers[thread];
    states[thread] = transition.to();
    boolean possible = true;
    if (instruction instanceof Instruction.Read read) {
      possible = hasMemory(thread);
      own[read.register()] = load(thread, Operands.value(read.address(), own));
    } else if (instruction instanceof Instruction.Write write) {
      store(thread, Operands.value(write.address(), own), Operands.value(write.value(), own));
    } else if (instruction instanceof Instruction.Local local) {
      own[local.register()] = Operands.value(local.value(), own);
    } else if (instruction instanceof Instruction.Check check) {
      possible = Operands.value(check.condition(), own) != 0;
    } else if (instruction instanceof Instruction.Lock) {
      possible = holder == NONE;
      holder = thread;
    } else if (instruction instanceof Instruction.Unlock) {
      possible = holder == thread;
      holder = NONE;
    }
    return possible;
  }

  /**
   * Lets the buffered store with this index reach memory, and says whether that was possible.
   *
   * @param longestKey that of the listed states; a larger state is not built, as it cannot be one
   */
  boolean commit(int index, Buffering model, int longestKey) {
    Waiting store = buffered.get(index);
    int address = store.address();
    boolean behind =
        buffered.subList(0, index).stream()
            .filter(older -> older.thread() == store.thread())
            .anyMatch(older -> model == Buffering.TSO || older.address() == address);
    if (behind || !hasMemory(store.thread())) {
      return false;
    }
    buffered.remove(index);
    put(address, store.value());
    // The store that it overwrites, and each load of that one, now happen before it.
    cyclic |= store.accessed().contains(address);
    long copied = 0;
    for (Waiting other : buffered) {
      if (!cyclic && other.accessed().contains(address)) {
        copied += store.size();
        require(copied < longestKey, "closed", "a commit leads to a state larger than all listed");
        other.precede(store);
      }
      if (other.queued().remove(index)) {
        other.stored().add(address);
      }
      if (other.forwarded().remove(index)) {
        other.accessed().add(address);
      }
      other.shift(index + 1, -1);
    }
    return true;
  }

  private int load(int thread, int address) {
    for (int index = buffered.size() - 1; index >= 0; index--) {
      Waiting source = buffered.get(index);
      if (source.thread() == thread && source.address() == address) {
        for (Waiting store : buffered) {
          if (store.threads().contains(thread)) {
            store.forwarded().add(index);
          }
        }
        return source.value();
      }
    }
    for (Waiting store : buffered) {
      if (store.threads().contains(thread) || store.stored().contains(address)) {
        store.threads().add(thread);
        store.accessed().add(address);
      }
    }
    return memory.getOrDefault(address, 0);
  }

  private void store(int thread, int address, int value) {
    int index = (int) buffered.stream().filter(store -> store.thread() <= thread).count();
    Waiting added = Waiting.of(thread, address, value);
    added.threads().add(thread);
    buffered.add(index, added);
    for (Waiting store : buffered) {
      store.shift(index, 1);
      if (store.threads().contains(thread)) {
        store.queued().add(index);
        store.forwarded().add(index);
      }
    }
  }

  private boolean hasMemory(int thread) {
    return holder == NONE || holder == thread;
  }

  private void put(int address, int value) {
    if (value == 0) {
      memory.remove(address);
    } else {
      memory.put(address, value);
    }
  }
}
