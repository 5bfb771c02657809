package org.tracecert.recorder.jdk;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.WeakTable;

/**
 * Who put each element into a concurrent collection. Putting an element in is before finding or
 * removing that element, and orders nothing else.
 */
final class Contents {
  /** The collections whose {@code toArray} takes no lock and runs no code of the program. */
  private static final Set<String> PLAIN_COLLECTIONS =
      Set.of(
          "java.util.ArrayList",
          "java.util.Arrays$ArrayList",
          "java.util.LinkedList",
          "java.util.ArrayDeque",
          "java.util.HashSet",
          "java.util.LinkedHashSet");

  private static final Object NULL = new Object();

  final Identity identity;

  /** The executor whose work queue this is. Such a queue is not logged, because its tasks are. */
  final @Nullable TaskPool pool;

  /** Insertions of elements that are not known. They are before every later find. */
  final Signal unknown = new Signal();

  private final boolean fifo;
  private final WeakTable<Copies> elements = new WeakTable<>();

  /** How often elements may have left unseen. */
  private long disturbances;

  /** The insertions of one object. */
  private static final class Copies {
    /** Those that are still in, oldest first, while it is known which a removal gets. */
    final Deque<OrderToken> inOrder = new ArrayDeque<>(1);

    /** All of them, once that is not known. A removal is then after them all. */
    @Nullable Signal mixed;

    @Nullable OrderToken lastRemoved;
    int count;
    int inserting;
    long disturbances;

    Signal mix() {
      if (mixed == null) {
        mixed = new Signal();
        while (!inOrder.isEmpty()) {
          mixed.add(inOrder.poll());
        }
      }
      return mixed;
    }
  }

  Contents(Object collection, Identity identity) {
    this.identity = identity;
    pool = TaskPool.servedBy(collection);
    fifo =
        collection instanceof Queue
            && !(collection instanceof Deque
                || collection instanceof PriorityBlockingQueue
                || collection instanceof java.util.concurrent.DelayQueue);
  }

  /** The elements of a collection, if the recorder can safely ask for them. */
  static Object @Nullable [] elementsOf(@Nullable Object collection) {
    String type = collection == null ? "" : collection.getClass().getName();
    boolean plain =
        PLAIN_COLLECTIONS.contains(type) || type.startsWith("java.util.ImmutableCollections$");
    return plain && collection instanceof Collection<?> all ? all.toArray() : null;
  }

  private @Nullable Copies find(@Nullable Object element) {
    Copies copies = elements.get(element == null ? NULL : element);
    if (copies != null && copies.disturbances != disturbances && copies.count > 0) {
      copies.mix();
    }
    return copies;
  }

  void beginInsertion(@Nullable Object element, OrderToken token) {
    Copies copies = find(element);
    if (copies == null) {
      copies = new Copies();
      elements.put(element == null ? NULL : element, copies);
    }
    if (copies.count == 0 && copies.inserting == 0) {
      copies.mixed = null;
      copies.disturbances = disturbances;
    }
    boolean overlaps =
        copies.inserting > 0
            && !copies.inOrder.isEmpty()
            && !copies.inOrder.getLast().equals(token);
    if (!fifo || overlaps || copies.mixed != null) {
      copies.mix().add(token);
    } else {
      copies.inOrder.add(token);
    }
    copies.count++;
    copies.inserting++;
  }

  void endInsertion(@Nullable Object element, OrderToken token, boolean inserted) {
    Copies copies = find(element);
    if (copies != null) {
      copies.inserting--;
      if (!inserted && (copies.mixed != null || copies.inOrder.removeLastOccurrence(token))) {
        copies.count = Math.max(0, copies.count - 1);
      }
    }
  }

  /** The call has taken the element out. */
  void remove(JdkCall call, @Nullable Object element) {
    Copies copies = find(element);
    if (copies != null && copies.mixed == null && !copies.inOrder.isEmpty()) {
      copies.lastRemoved = copies.inOrder.poll();
      call.strand().acquire(copies.lastRemoved, call.location());
      acquire(call, unknown);
    } else {
      see(call, element);
    }
    if (copies != null && copies.count > 0) {
      copies.count--;
    }
  }

  /** The call has found the element. */
  void see(JdkCall call, @Nullable Object element) {
    Copies copies = find(element);
    if (copies != null && copies.mixed != null) {
      acquire(call, copies.mixed);
    } else if (copies != null) {
      // Another thread may have removed it since.
      call.strand().acquire(copies.lastRemoved, call.location());
      for (OrderToken token : copies.inOrder) {
        call.strand().acquire(token, call.location());
      }
    }
    acquire(call, unknown);
  }

  /** The call has made a copy, whose use the recorder will not see. */
  void seeAll(JdkCall call) {
    Map<String, OrderToken> tokens = new TreeMap<>();
    for (Copies copies : elements.values()) {
      for (OrderToken token : copies.mixed == null ? copies.inOrder : copies.mixed.tokens()) {
        tokens.put(token.variable(), token);
      }
      if (copies.mixed == null && copies.lastRemoved != null) {
        tokens.put(copies.lastRemoved.variable(), copies.lastRemoved);
      }
    }
    for (OrderToken token : tokens.values()) {
      call.strand().acquire(token, call.location());
    }
    acquire(call, unknown);
  }

  void disturb() {
    disturbances++;
  }

  private static void acquire(JdkCall call, Signal signal) {
    if (!signal.isEmpty()) {
      signal.acquire(call.strand(), call.location());
    }
  }
}
