package org.tracecert.engines.robustness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;

/** A run of the store-buffer machine, with the loads and stores that it makes. */
public final class Computation {
  /**
   * A load or a store, as it is shown.
   *
   * @param committedAt the step at which a store reaches memory, or -1 for a load
   */
  public record Access(int thread, boolean isStore, int address, int value, int committedAt) {}

  /** A load or a store. */
  static final class Event {
    final int step;
    final int thread;
    final int address;
    final boolean isStore;

    /** The store that gives it its value: itself, or none for a load of the initial value. */
    @Nullable Event source;

    int value;
    int committedAt = -1;

    Event(int step, int thread, int address, boolean isStore) {
      this.step = step;
      this.thread = thread;
      this.address = address;
      this.isStore = isStore;
    }
  }

  private final TransitionProgram program;
  private final List<Step> steps;
  private final List<Event> events = new ArrayList<>();
  private final SortedSet<Place> stoppers = new TreeSet<>();
  private final List<int[]> registers = new ArrayList<>();
  private final List<Event> buffered = new ArrayList<>();
  private final Map<Integer, Event> newest = new HashMap<>();
  private final Map<Integer, Integer> initial = new HashMap<>();

  /** Takes the steps, which must all be possible. */
  public Computation(TransitionProgram program, List<Step> steps) {
    this.program = program;
    this.steps = steps;
    program.threads().forEach(code -> registers.add(new int[code.registers().size()]));
    program.locations().forEach(location -> initial.put(location.address(), location.initial()));
    for (int now = 0; now < steps.size(); now++) {
      if (steps.get(now) instanceof Commit commit) {
        Event store = waiting(commit.thread(), commit.address()).findFirst().orElseThrow();
        buffered.remove(store);
        store.committedAt = now;
        newest.put(store.address, store);
      } else {
        execute(now, (Execute) steps.get(now));
      }
    }
  }

  /** The steps that matter, with their cycle, if they have one. */
  static Optional<Violation> violation(TransitionProgram program, List<Step> word) {
    Computation run = new Computation(program, withoutIdleEnds(program, word));
    return HappensBefore.cycle(run.events).map(cycle -> new Violation(run.steps, cycle));
  }

  /** The loads and stores, by the step that executes each. */
  public Map<Integer, Access> accesses() {
    Map<Integer, Access> accesses = new HashMap<>();
    for (Event e : events) {
      accesses.put(e.step, new Access(e.thread, e.isStore, e.address, e.value, e.committedAt));
    }
    return accesses;
  }

  /** The places at which a fence would make this computation impossible. */
  public SortedSet<Place> stoppers() {
    return stoppers;
  }

  /** Drops what each thread does after its last step that others can notice. */
  private static List<Step> withoutIdleEnds(TransitionProgram program, List<Step> word) {
    Deque<Step> kept = new ArrayDeque<>();
    BitSet busy = new BitSet();
    for (int i = word.size() - 1; i >= 0; i--) {
      Step step = word.get(i);
      if (step instanceof Execute execute
          && InstructionUses.isVisible(transition(program, execute).instruction())) {
        busy.set(step.thread());
      }
      if (step instanceof Commit || busy.get(step.thread())) {
        kept.addFirst(step);
      }
    }
    return List.copyOf(kept);
  }

  private void execute(int now, Execute step) {
    int thread = step.thread();
    int[] values = registers.get(thread);
    TransitionInstruction instruction = transition(program, step).instruction();
    if (buffered.stream().anyMatch(store -> store.thread == thread)) {
      stoppers.add(new Place(thread, transition(program, step).from()));
    }
    if (instruction instanceof TransitionInstruction.Local local) {
      values[local.register()] = InstructionUses.evaluate(local.value(), values, 0);
    } else if (instruction instanceof TransitionInstruction.Write write) {
      Event store = event(now, thread, write.address(), true);
      store.source = store;
      store.value = InstructionUses.evaluate(write.value(), values, 0);
      buffered.add(store);
    } else if (instruction instanceof TransitionInstruction.Read read) {
      Event load = event(now, thread, read.address(), false);
      Event source =
          waiting(thread, load.address)
              .reduce((older, newer) -> newer)
              .orElse(newest.get(load.address));
      load.source = source;
      load.value = source == null ? initial.getOrDefault(load.address, 0) : source.value;
      values[read.register()] = load.value;
    }
  }

  private Event event(int now, int thread, IntExpression address, boolean isStore) {
    Event event =
        new Event(
            now, thread, InstructionUses.evaluate(address, registers.get(thread), 0), isStore);
    events.add(event);
    return event;
  }

  private Stream<Event> waiting(int thread, int address) {
    return buffered.stream().filter(store -> store.thread == thread && store.address == address);
  }

  private static Transition transition(TransitionProgram program, Execute step) {
    return program.threads().get(step.thread()).transitions().get(step.transition());
  }
}
