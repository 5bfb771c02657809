package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Reach;

/**
 * The buffered stores, by thread and age, each with the events that it is or happens before. Only
 * events that can still get an outgoing edge matter, and those with the same future share a bit.
 * Nobody changes a value of this type.
 */
record BufferedStores(List<Store> stores, boolean cyclic) {
  static final BufferedStores EMPTY = new BufferedStores(List.of(), false);

  /** The kinds of bit, as in {@link Reach}. Each is for a thread, a cell or a buffered store. */
  private static final int THREAD = 0;

  private static final int STORED = 1;
  private static final int ACCESSED = 2;
  private static final int QUEUED = 3;
  private static final int FORWARDED = 4;
  private static final int KINDS = 5;

  /** A store to the address with this cell. */
  record Store(int thread, int cell, int value, BitSet reach) {
    Store reaching(BitSet other) {
      return new Store(thread, cell, value, other);
    }
  }

  boolean holdsStoreOf(int thread) {
    return stores.stream().anyMatch(store -> store.thread == thread);
  }

  /** The index of the thread's newest store to the cell, or -1. */
  int newest(int thread, int cell) {
    int index = stores.size() - 1;
    while (index >= 0 && (stores.get(index).thread != thread || stores.get(index).cell != cell)) {
      index--;
    }
    return index;
  }

  BufferedStores afterLoad(int thread, int cell) {
    int source = newest(thread, cell);
    int last = bit(THREAD, thread);
    return source < 0
        ? linked(bits(last, bit(STORED, cell)), bits(last, bit(ACCESSED, cell)))
        : linked(bits(last, bit(QUEUED, source)), bits(last, bit(FORWARDED, source)));
  }

  BufferedStores afterStore(int thread, int cell, int value) {
    int at = (int) stores.stream().takeWhile(store -> store.thread <= thread).count();
    List<Store> longer = renamed(bit -> isOfStore(bit) && bit / KINDS >= at ? bit + KINDS : bit);
    BitSet own = bits(bit(THREAD, thread), bit(QUEUED, at), bit(FORWARDED, at));
    longer.add(at, new Store(thread, cell, value, cyclic ? bits() : own));
    return new BufferedStores(longer, cyclic).linked(bits(bit(THREAD, thread)), own);
  }

  BufferedStores afterCommit(int at) {
    Store store = stores.get(at);
    int overwritten = bit(ACCESSED, store.cell);
    List<Store> shorter =
        linked(bits(overwritten), store.reach)
            .renamed(
                bit -> {
                  if (!isOfStore(bit) || bit / KINDS < at) {
                    return bit;
                  } else if (bit / KINDS > at) {
                    return bit - KINDS;
                  }
                  return bit % KINDS == QUEUED ? bit(STORED, store.cell) : overwritten;
                });
    shorter.remove(at);
    boolean closes = store.reach.get(overwritten);
    if (closes) {
      shorter.replaceAll(other -> other.reaching(bits()));
    }
    return new BufferedStores(shorter, cyclic || closes);
  }

  void pack(IntList numbers) {
    numbers.add(cyclic ? 1 : 0);
    for (Store store : stores) {
      long[] words = store.reach.toLongArray();
      numbers.addAll(IntList.of(store.thread, store.cell, store.value, words.length));
      for (long word : words) {
        numbers.add((int) word);
        numbers.add((int) (word >>> Integer.SIZE));
      }
    }
  }

  List<Pending> listed(int[] addresses) {
    List<Pending> listed = new ArrayList<>();
    for (Store store : stores) {
      Reach reach =
          new Reach(
              members(store, THREAD).toArray(),
              members(store, STORED).map(cell -> addresses[cell]).toArray(),
              members(store, ACCESSED).map(cell -> addresses[cell]).toArray(),
              members(store, QUEUED).toArray(),
              members(store, FORWARDED).toArray());
      listed.add(new Pending(store.thread, addresses[store.cell], store.value, reach));
    }
    return listed;
  }

  /** Adds edges: a store that reaches one of the sources now reaches all of the targets. */
  private BufferedStores linked(BitSet sources, BitSet targets) {
    List<Store> linked = new ArrayList<>(stores);
    linked.replaceAll(
        store -> {
          if (!store.reach.intersects(sources)) {
            return store;
          }
          BitSet wider = (BitSet) store.reach.clone();
          wider.or(targets);
          return store.reaching(wider);
        });
    return new BufferedStores(linked, cyclic);
  }

  private List<Store> renamed(IntUnaryOperator name) {
    List<Store> renamed = new ArrayList<>(stores);
    renamed.replaceAll(store -> store.reaching(bits(store.reach.stream().map(name).toArray())));
    return renamed;
  }

  private static IntStream members(Store store, int kind) {
    return store.reach.stream().filter(bit -> bit % KINDS == kind).map(bit -> bit / KINDS);
  }

  private static boolean isOfStore(int bit) {
    return bit % KINDS >= QUEUED;
  }

  private static int bit(int kind, int index) {
    return index * KINDS + kind;
  }

  private static BitSet bits(int... members) {
    BitSet bits = new BitSet();
    for (int member : members) {
      bits.set(member);
    }
    return bits;
  }
}
