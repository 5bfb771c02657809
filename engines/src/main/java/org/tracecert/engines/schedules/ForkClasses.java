package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** One run of each class of a program that forks, from a table of all its reachable positions. */
final class ForkClasses {
  /** Move i is action i. A last move beyond them ends the run, where all threads may end. */
  private record Entry(int[] actions, SuffixClasses suffixes) {}

  private final PvControlFlow flow;
  private final Budget budget;
  private final Map<String, Entry> table = new HashMap<>();
  private long entries;

  private ForkClasses(PvControlFlow flow, Budget budget) {
    this.flow = flow;
    this.budget = budget;
  }

  static int[][] find(PvControlFlow flow, Budget budget) {
    ForkClasses search = new ForkClasses(flow, budget);
    int count = search.entry(new int[flow.threads()]).suffixes().count();
    return IntStream.range(0, count).mapToObj(search::run).toArray(int[][]::new);
  }

  private int[] run(int number) {
    budget.tick();
    IntArrayList run = new IntArrayList();
    int[] position = new int[flow.threads()];
    int rest = number;
    while (true) {
      Entry entry = entry(position);
      int move = entry.suffixes().moves()[rest];
      if (move == entry.actions().length) {
        return run.toIntArray();
      }
      run.add(entry.actions()[move]);
      position = after(position, entry.actions()[move]);
      rest = entry.suffixes().rests()[rest];
    }
  }

  private int[] after(int[] position, int action) {
    int[] moved = position.clone();
    int thread = flow.action(action).thread();
    moved[thread] = flow.target(position[thread], action);
    return moved;
  }

  private Entry entry(int[] position) {
    String key = new String(position, 0, position.length);
    Entry entry = table.get(key);
    if (entry == null) {
      budget.visit();
      entry = expand(position);
      table.put(key, entry);
    }
    return entry;
  }

  private Entry expand(int[] position) {
    int[] free = flow.free(position);
    int[] actions =
        IntStream.range(0, position.length)
            .flatMap(thread -> Arrays.stream(flow.enabled(position, free, thread)))
            .toArray();
    Entry[] next = new Entry[actions.length + 1];
    Arrays.setAll(
        next,
        move -> move < actions.length ? entry(after(position, actions[move])) : end(position));
    SuffixClasses[] children =
        Arrays.stream(next).map(Entry::suffixes).toArray(SuffixClasses[]::new);
    entries +=
        Limits.POSITION_ENTRIES
            + position.length
            + actions.length
            + Arrays.stream(children).mapToLong(SuffixClasses::count).sum();
    if (entries > Limits.TABLE) {
      throw new LimitReached(
          "a program with '|' within a thread needs a table of all positions, and this one has more than "
              + Limits.TABLE
              + " entries");
    }
    return new Entry(
        actions,
        SuffixClasses.glue(
            children,
            (j, k) ->
                k == actions.length ? -1 : ArrayUtils.indexOf(next[j].actions(), actions[k])));
  }

  private Entry end(int[] position) {
    return new Entry(
        new int[0], flow.mayEnd(position) ? SuffixClasses.FINISHED : SuffixClasses.BLOCKED);
  }
}
