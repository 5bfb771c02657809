package org.tracecert.kernel.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembered results of a function of two numbers, in a table with open addressing. */
final class Memo<V> {
  private long[] keys = new long[64];
  private List<@Nullable V> results = empty(64);
  private int size;

  @Nullable V get(int first, int second) {
    return results.get(slot((long) first << 32 | second));
  }

  V put(int first, int second, V result) {
    if (2 * ++size > keys.length) {
      grow();
    }
    store((long) first << 32 | second, result);
    return result;
  }

  private void store(long key, V result) {
    int slot = slot(key);
    keys[slot] = key;
    results.set(slot, result);
  }

  /** The slot that holds the key, or the free one where it would go. */
  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(mask));
    while (keys[slot] != key && results.get(slot) != null) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    List<@Nullable V> oldResults = results;
    keys = new long[2 * oldKeys.length];
    results = empty(keys.length);
    for (int i = 0; i < oldKeys.length; i++) {
      V result = oldResults.get(i);
      if (result != null) {
        store(oldKeys[i], result);
      }
    }
  }

  private static <V> List<@Nullable V> empty(int slots) {
    return new ArrayList<>(Collections.<@Nullable V>nCopies(slots, null));
  }
}
