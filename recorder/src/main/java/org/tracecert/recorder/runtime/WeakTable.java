package org.tracecert.recorder.runtime;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A map by identity that keeps no key alive. It runs no code of the program and none that the
 * recorder observes. Any thread may read it, but writers must hold the {@link LogLock}.
 */
public final class WeakTable<V> {
  private static final int LEAST_CAPACITY = 8;
  private static final int CHECK_EVERY = 512;
  private static final int SAMPLE = 32;
  private static final long LEAST_ALLOWANCE = 200_000;
  private static final long HEAP_BYTES_PER_KEY = 500;

  /** How many more keys all tables together may get before the next collection. */
  private static long allowance = LEAST_ALLOWANCE;

  private static final class Slot<V> extends WeakReference<Object> {
    final int hash;
    volatile @Nullable V value;

    Slot(Object key, int hash, @Nullable V value) {
      super(key);
      this.hash = hash;
      this.value = value;
    }
  }

  /** Open addressing. A slot stays where it is until the whole array is replaced. */
  private volatile @Nullable Slot<V>[] slots = newSlots(LEAST_CAPACITY);

  private int used;

  @SuppressWarnings("unchecked")
  private static <V> @Nullable Slot<V>[] newSlots(int capacity) {
    return (Slot<V>[]) new Slot<?>[capacity];
  }

  /** The key's value, if it has one. */
  public @Nullable V get(@Nullable Object key) {
    Slot<V> slot = key == null ? null : find(key);
    return slot == null ? null : slot.value;
  }

  private @Nullable Slot<V> find(Object key) {
    int hash = System.identityHashCode(key);
    @Nullable Slot<V>[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      Slot<V> slot = table[i];
      if (slot == null || (slot.hash == hash && slot.refersTo(key))) {
        return slot;
      }
    }
  }

  /** Sets the key's value, which must not refer to the key. */
  public void put(Object key, @Nullable V value) {
    Slot<V> slot = find(key);
    if (slot != null) {
      slot.value = value;
      return;
    }
    if (--allowance < 0) {
      collect();
    }
    if (2 * used >= slots.length || (used % CHECK_EVERY == CHECK_EVERY - 1 && seemsMostlyDead())) {
      dropDeadKeys();
    }
    insert(slots, new Slot<>(key, System.identityHashCode(key), value));
    used++;
  }

  /** The values of the keys that are alive, in no fixed order. */
  public List<V> values() {
    List<V> values = new ArrayList<>();
    for (Slot<V> slot : slots) {
      V value = slot == null || slot.refersTo(null) ? null : slot.value;
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  /**
   * A young collection that promotes a slot keeps its key, so dead keys would pile up until the
   * heap is full. A full collection clears them. Its cost grows with the heap, and so does the
   * interval.
   */
  private static void collect() {
    Runtime runtime = Runtime.getRuntime();
    runtime.gc();
    long inUse = runtime.totalMemory() - runtime.freeMemory();
    allowance = Math.max(LEAST_ALLOWANCE, inUse / HEAP_BYTES_PER_KEY);
  }

  /** Looks at a few slots, so that the values of dead keys go soon after a garbage collection. */
  private boolean seemsMostlyDead() {
    @Nullable Slot<V>[] table = slots;
    int seen = 0;
    int dead = 0;
    for (int i = 0; i < table.length && seen < SAMPLE; i++) {
      Slot<V> slot = table[i];
      if (slot != null) {
        seen++;
        dead += slot.refersTo(null) ? 1 : 0;
      }
    }
    return 2 * dead > seen;
  }

  private void dropDeadKeys() {
    int alive = 0;
    for (Slot<V> slot : slots) {
      if (slot != null && !slot.refersTo(null)) {
        alive++;
      }
    }
    int capacity = LEAST_CAPACITY;
    while (capacity < 3L * alive) {
      capacity *= 2;
    }
    @Nullable Slot<V>[] table = newSlots(capacity);
    for (Slot<V> slot : slots) {
      if (slot != null && !slot.refersTo(null)) {
        insert(table, slot);
      }
    }
    slots = table;
    used = alive;
  }

  private static <V> void insert(@Nullable Slot<V>[] table, Slot<V> slot) {
    int mask = table.length - 1;
    int i = slot.hash & mask;
    while (table[i] != null) {
      i = (i + 1) & mask;
    }
    table[i] = slot;
  }
}
