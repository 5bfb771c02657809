package org.tracecert.certificates.robustness.check;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Reach;

/** A buffered store, with the five sets of its {@link Reach}, which steps change in place. */
record Waiting(
    int thread,
    int address,
    int value,
    NavigableSet<Integer> threads,
    NavigableSet<Integer> stored,
    NavigableSet<Integer> accessed,
    NavigableSet<Integer> queued,
    NavigableSet<Integer> forwarded) {

  /** A store that reaches nothing. */
  static Waiting of(int thread, int address, int value) {
    return new Waiting(thread, address, value, set(), set(), set(), set(), set());
  }

  static Waiting of(Pending store) {
    Reach reach = store.reach();
    return new Waiting(
        store.thread(),
        store.address(),
        store.value(),
        set(reach.threads()),
        set(reach.stored()),
        set(reach.accessed()),
        set(reach.queued()),
        set(reach.forwarded()));
  }

  /** Takes on all that the other store reaches. */
  void precede(Waiting other) {
    threads.addAll(other.threads);
    stored.addAll(other.stored);
    accessed.addAll(other.accessed);
    queued.addAll(other.queued);
    forwarded.addAll(other.forwarded);
  }

  /** Follows the buffered stores from this index on, as they move up or down. */
  void shift(int first, int by) {
    for (NavigableSet<Integer> indices : List.of(queued, forwarded)) {
      List<Integer> moved = List.copyOf(indices.tailSet(first));
      indices.tailSet(first).clear();
      moved.forEach(index -> indices.add(index + by));
    }
  }

  /** The number of members of the five sets. */
  int size() {
    return Stream.of(threads, stored, accessed, queued, forwarded).mapToInt(Set::size).sum();
  }

  String key() {
    return List.of(thread, address, value, threads, stored, accessed, queued, forwarded).toString();
  }

  private static NavigableSet<Integer> set(int... members) {
    NavigableSet<Integer> set = new TreeSet<>();
    Arrays.stream(members).forEach(set::add);
    return set;
  }
}
