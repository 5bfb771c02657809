package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Reach;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.certificates.robustness.check.StoreBufferMachine.Event;

/**
 * The store-buffer machine, loaded with a listed state in order to take one step, and a summary of
 * happens-before in place of the events so far.
 *
 * <p>An access gets its incoming edges when it is executed, and a store gets more when it reaches
 * memory. So a cycle can close only at a buffered store, and it is enough to know what those reach.
 */
final class SummarisedMachine {
  /** The five sets of a {@link Reach}. The last two hold stores, which are named by their time. */
  private enum Sort {
    THREAD,
    STORED,
    ACCESSED,
    QUEUED,
    FORWARDED
  }

  /** A member of one of those sets. */
  private record Target(Sort sort, int number) implements Comparable<Target> {
    @Override
    public int compareTo(Target other) {
      return sort == other.sort
          ? Integer.compare(number, other.number)
          : sort.compareTo(other.sort);
    }
  }

  private final StoreBufferMachine machine;

  /** What each store reaches, by its time. The time of a listed store is its index. */
  private final List<Set<Target>> reach = new ArrayList<>();

  private boolean cyclic;

  SummarisedMachine(StoreBufferMachine machine) {
    this.machine = machine;
  }

  SummarisedMachine(RobustnessProblem problem, Set<Place> fences, Snapshot state) {
    this(new StoreBufferMachine(problem, fences));
    for (int thread = 0; thread < state.threads().size(); thread++) {
      machine.states[thread] = state.threads().get(thread).state();
      machine.registers.set(thread, state.threads().get(thread).registers().clone());
    }
    state.memory().forEach(content -> machine.initialise(content.address(), content.value()));
    machine.holder = state.holder();
    cyclic = state.cyclic();
    for (Pending store : state.buffered()) {
      Event event = new Event(store.thread(), true, store.address(), store.value(), reach.size());
      machine.buffers.get(store.thread()).add(event);
      reach.add(targets(store.reach()));
    }
  }

  private static Set<Target> targets(Reach sets) {
    int[][] bySort = {
      sets.threads(), sets.stored(), sets.accessed(), sets.queued(), sets.forwarded()
    };
    Set<Target> targets = new TreeSet<>();
    for (Sort sort : Sort.values()) {
      for (int number : bySort[sort.ordinal()]) {
        targets.add(new Target(sort, number));
      }
    }
    return targets;
  }

  /**
   * Takes the step, and says whether that was possible.
   *
   * @param longestKey that of the listed states; a larger state is not built, as it cannot be one
   */
  boolean step(Step step, int longestKey) {
    int now = reach.size();
    if (machine.step(now, step).isPresent()) {
      return false;
    }
    Event access = machine.events.get(now);
    if (access != null) {
      follow(access);
    } else if (step instanceof Violation.Commit commit) {
      arrive(Objects.requireNonNull(machine.memory.get(commit.address())), longestKey);
    }
    return true;
  }

  /** What reaches the thread's last access, or the store that this one reads, now reaches it. */
  private void follow(Event access) {
    Target thread = new Target(Sort.THREAD, access.thread());
    if (access.isStore()) {
      reach.add(new TreeSet<>(Set.of(thread)));
      extend(thread, new Target(Sort.QUEUED, access.source()));
    }
    if (access.source() == NONE) {
      extend(new Target(Sort.STORED, access.address()), thread);
      extend(thread, new Target(Sort.ACCESSED, access.address()));
    } else {
      extend(thread, new Target(Sort.FORWARDED, access.source()));
    }
  }

  private void extend(Target from, Target to) {
    for (Set<Target> targets : reach) {
      if (targets.contains(from)) {
        targets.add(to);
      }
    }
  }

  /** The store that this one overwrites, and each load of that, now happen before it. */
  private void arrive(Event store, int longestKey) {
    Target accessed = new Target(Sort.ACCESSED, store.address());
    Set<Target> later = reach.set(store.source(), new TreeSet<>());
    cyclic |= later.contains(accessed);
    long copied = 0;
    for (Set<Target> targets : reach) {
      if (!cyclic && targets.contains(accessed)) {
        copied += later.size();
        require(copied < longestKey, "closed", "a commit leads to a state larger than all listed");
        targets.addAll(later);
      }
      if (targets.remove(new Target(Sort.QUEUED, store.source()))) {
        targets.add(new Target(Sort.STORED, store.address()));
      }
      if (targets.remove(new Target(Sort.FORWARDED, store.source()))) {
        targets.add(accessed);
      }
    }
  }

  /** The same text for the same state. What stores reach no longer matters after a cycle. */
  String key() {
    StringBuilder key = new StringBuilder(Arrays.toString(machine.states));
    key.append(Arrays.deepToString(machine.registers.toArray()))
        .append(machine.holder)
        .append(cyclic);
    for (Event store : machine.memory.values()) {
      key.append(store.value() == 0 ? "" : store.address() + "=" + store.value() + ",");
    }
    List<Event> buffered = new ArrayList<>();
    machine.buffers.forEach(buffered::addAll);
    int[] indices = new int[reach.size()];
    for (int index = 0; index < buffered.size(); index++) {
      indices[buffered.get(index).source()] = index;
    }
    for (Event store : buffered) {
      key.append(";" + store.thread() + ":" + store.address() + "=" + store.value());
      Set<Target> listed = new TreeSet<>();
      for (Target target : cyclic ? Set.<Target>of() : reach.get(store.source())) {
        boolean isStore = target.sort == Sort.QUEUED || target.sort == Sort.FORWARDED;
        listed.add(isStore ? new Target(target.sort, indices[target.number]) : target);
      }
      listed.forEach(target -> key.append(target.sort.name().charAt(0)).append(target.number));
    }
    return key.toString();
  }
}
