package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Colour refinement on the names of a log. Names can only be renamed into names of their own
 * colour, and a round tells two apart if their events differ in stamps or in colours.
 */
final class Colouring {
  final StampedLog run;

  /** By slot. */
  final long[] colours;

  private long fingerprint;
  private long @Nullable [] nextColours;

  private Colouring(StampedLog run, long[] colours) {
    this.run = run;
    this.colours = colours;
  }

  static Colouring uniform(StampedLog run) {
    return new Colouring(run, new long[run.slots()]);
  }

  /** The colours after one more round. */
  Colouring next() {
    if (nextColours == null) {
      long[] sums = new long[colours.length];
      long total = 0;
      for (int event = 0; event < run.stamps.length; event++) {
        int thread = run.threadSlot(event);
        int operand = run.operandSlot(event);
        long hash =
            LogHashes.combine(
                LogHashes.combine(run.stamps[event], colours[thread]), colours[operand]);
        sums[operand] += hash;
        sums[thread] += HashCommon.murmurHash3(hash);
        total += hash;
      }
      fingerprint = total;
      nextColours = sums;
    }
    return new Colouring(run, nextColours);
  }

  /** A hash of all events with their colours. It is found in the pass of the next round. */
  long fingerprint() {
    next();
    return fingerprint;
  }

  long ofThread(int event) {
    return colours[run.threadSlot(event)];
  }

  /** Gives the event's thread a colour of its own. */
  Colouring singlingOut(int event) {
    long[] changed = colours.clone();
    changed[run.threadSlot(event)] = ~ofThread(event);
    return new Colouring(run, changed);
  }

  /** For each colour, its slot; or -1 if several have it. After a round, unused slots have 0. */
  Long2IntMap cells() {
    Long2IntMap cells = new Long2IntOpenHashMap();
    cells.defaultReturnValue(-1);
    for (int slot = 0; slot < colours.length; slot++) {
      if (colours[slot] != 0) {
        cells.put(colours[slot], cells.containsKey(colours[slot]) ? -1 : slot);
      }
    }
    return cells;
  }

  /** For each colour of a thread, the first events of the threads that have it. */
  Long2ObjectMap<IntList> threadsByColour() {
    Long2ObjectMap<IntList> threads = new Long2ObjectOpenHashMap<>();
    for (int start : run.starts) {
      threads.computeIfAbsent(ofThread(start), unused -> new IntArrayList()).add(start);
    }
    return threads;
  }
}
