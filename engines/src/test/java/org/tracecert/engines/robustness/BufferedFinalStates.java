package org.tracecert.engines.robustness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Buffering;

/**
 * The final states of threads on a store-buffer machine, by trying every run. A thread's control
 * has the type {@code C}, and all variables, registers included, are known by name.
 */
final class BufferedFinalStates {
  /** What the threads of a program do. */
  interface Threads<C> {
    List<C> start();

    Map<String, Integer> initialValues();

    boolean hasEnded(int thread, C control);

    /** Adds the states after each step of the thread. */
    void steps(Machine<C> machine, int thread, List<Machine<C>> next);
  }

  record Store(int thread, String variable, int value) {}

  /** The values are those of memory and registers. The stores are buffered, oldest first. */
  record Machine<C>(List<C> controls, Map<String, Integer> values, List<Store> stores) {
    Machine<C> at(int thread, C control) {
      return new Machine<>(RobustnessBruteForce.with(controls, thread, control), values, stores);
    }

    Machine<C> set(String variable, int value) {
      Map<String, Integer> changed = new HashMap<>(values);
      changed.put(variable, value);
      return new Machine<>(controls, changed, stores);
    }

    Machine<C> buffer(int thread, String variable, int value) {
      List<Store> longer = new ArrayList<>(stores);
      longer.add(new Store(thread, variable, value));
      longer.sort((one, other) -> Integer.compare(one.thread(), other.thread()));
      return new Machine<>(controls, values, longer);
    }

    int read(int thread, String variable) {
      return stores.stream()
          .filter(store -> store.thread() == thread && store.variable().equals(variable))
          .map(Store::value)
          .reduce(values.getOrDefault(variable, 0), (older, newer) -> newer);
    }

    boolean isDrained(int thread) {
      return stores.stream().noneMatch(store -> store.thread() == thread);
    }
  }

  private BufferedFinalStates() {}

  /** Without a model, a store reaches memory before anything else happens. Zeros are left out. */
  static <C> Set<Map<String, Integer>> of(Threads<C> threads, @Nullable Buffering model) {
    Machine<C> start = new Machine<>(threads.start(), threads.initialValues(), List.of());
    Set<Machine<C>> seen = new HashSet<>(Set.of(start));
    Deque<Machine<C>> open = new ArrayDeque<>(seen);
    Set<Map<String, Integer>> finals = new HashSet<>();
    while (!open.isEmpty()) {
      Machine<C> machine = open.remove();
      List<Machine<C>> next = commits(machine, model);
      int count = machine.controls().size();
      if (model != null || next.isEmpty()) {
        IntStream.range(0, count).forEach(thread -> threads.steps(machine, thread, next));
      }
      if (machine.stores().isEmpty()
          && IntStream.range(0, count)
              .allMatch(t -> threads.hasEnded(t, machine.controls().get(t)))) {
        Map<String, Integer> values = new HashMap<>(machine.values());
        values.values().removeIf(value -> value == 0);
        finals.add(values);
      }
      next.stream().filter(seen::add).forEach(open::add);
    }
    return finals;
  }

  private static <C> List<Machine<C>> commits(Machine<C> machine, @Nullable Buffering model) {
    List<Machine<C>> next = new ArrayList<>();
    Set<String> buffers = new HashSet<>();
    for (int i = 0; i < machine.stores().size(); i++) {
      List<Store> rest = new ArrayList<>(machine.stores());
      Store store = rest.remove(i);
      if (buffers.add(store.thread() + " " + (model == Buffering.PSO ? store.variable() : ""))) {
        next.add(
            new Machine<>(machine.controls(), machine.values(), rest)
                .set(store.variable(), store.value()));
      }
    }
    return next;
  }
}
